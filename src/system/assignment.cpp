#include "system/assignment.h"

#include "logic/build.h"

namespace railproof {

void overwrite(Transition& transition, Symbol variable, Term hit, Term value) {
  std::vector<Definition>& updates = transition.updates;
  auto update = std::ranges::find(updates, variable, &Definition::symbol);
  if (update == updates.end()) {
    const std::vector<Term> parameters = parameters_of(variable);
    update = updates.insert(update, {variable, parameters, call(variable, parameters)});
  }
  update->body = if_then_else(hit, value, update->body);
}

std::vector<std::pair<Term, Term>> assigned_parts(const Datum& place, const Datum& value) {
  std::vector<std::pair<Term, Term>> parts;
  if (place.head.is(Op::Apply)) parts.emplace_back(place.head, value.head);
  for (std::size_t i = 0; i < place.fields.size(); ++i) {
    const Term counts = value.has_field(i);
    if (counts.is_false()) continue;
    for (const auto& [target, part] : assigned_parts(place.fields[i], value.fields[i])) {
      // The filling of a sort is null, which the variable's type may exclude.
      const bool may_not_fit = part.type().optional && !target.type().optional;
      parts.emplace_back(target, may_not_fit ? if_then_else(counts, part, target) : part);
    }
  }
  return parts;
}

}  // namespace railproof
