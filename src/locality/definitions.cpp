#include "locality/definitions.h"

#include <algorithm>

#include "logic/build.h"

namespace railproof {
namespace {

bool is_null_guard(Term formula) {
  return formula.is(Op::Equal) && formula[0].is(Op::Variable) && formula[1].is_closed() &&
         formula[1].operands().empty() && formula[0].sort().has_elements();
}

std::optional<Definition> definition_in(const Schema& schema) {
  std::vector<Term> parts = disjuncts(schema.body);
  std::erase_if(parts, is_null_guard);
  if (parts.size() != 1 || parts[0].free_variables().size() != schema.variables.size())
    return std::nullopt;
  const std::vector<Definition> readings =
      readings_as_definition(for_all(schema.variables, parts[0]));
  return readings.empty() ? std::nullopt : std::optional(readings[0]);
}

}  // namespace

std::vector<DefiningSchema> find_definitions(const std::vector<Schema>& schemas) {
  std::vector<DefiningSchema> pending;
  std::vector<Symbol> undefined;
  for (std::size_t i = 0; i < schemas.size(); ++i) {
    if (schemas[i].is_ground()) continue;
    const std::optional<Definition> definition = definition_in(schemas[i]);
    if (!definition || contains(undefined, definition->symbol)) continue;
    pending.push_back({i, *definition});
    undefined.push_back(definition->symbol);
  }
  std::vector<DefiningSchema> ordered;
  while (!pending.empty()) {
    const auto ready = std::ranges::find_if(pending, [&](const DefiningSchema& candidate) {
      return !mentions(candidate.definition.body, undefined);
    });
    // To break a cycle, one of its schemas is left an ordinary one.
    const auto next = ready == pending.end() ? pending.begin() : ready;
    if (next == ready) ordered.push_back(*next);
    std::erase(undefined, next->definition.symbol);
    pending.erase(next);
  }
  return ordered;
}

}  // namespace railproof
