#include "locality/matching.h"

#include <algorithm>
#include <optional>

namespace railproof {
namespace {

/// For each variable of a schema, its term, or still the variable itself.
using Binding = std::vector<Term>;

bool is_pattern(Term application) {
  const auto is_variable = [](Term argument) { return argument.is(Op::Variable); };
  return std::ranges::any_of(application.operands(), is_variable);
}

std::optional<Binding> extended(Binding binding, const Schema& schema, Term pattern, Term ground) {
  if (pattern.symbol() != ground.symbol()) return std::nullopt;
  for (std::size_t i = 0; i < pattern.operands().size(); ++i) {
    if (!pattern[i].is(Op::Variable)) continue;
    Term& bound = binding[index_of(schema.variables, pattern[i])];
    if (bound.is_closed() && bound != ground[i]) return std::nullopt;
    bound = ground[i];
  }
  return binding;
}

}  // namespace

std::vector<Instance> matching_instances(const Schema& schema,
                                         const std::vector<Term>& applications, std::size_t most) {
  std::vector<Binding> bindings{schema.variables};
  for (const Term pattern : filtered(applications_in({schema.body}), is_pattern)) {
    std::vector<Binding> longer;
    for (const Term ground : applications) {
      if (ground.symbol() != pattern.symbol()) continue;
      for (const Binding& binding : bindings) {
        if (const auto next = extended(binding, schema, pattern, ground)) add_once(longer, *next);
      }
      if (longer.size() > most) return {};
    }
    bindings = std::move(longer);
  }
  std::erase_if(bindings,
                [](const Binding& b) { return !std::ranges::all_of(b, &Term::is_closed); });
  return mapped(bindings, [&](const Binding& binding) { return schema.at(binding); });
}

}  // namespace railproof
