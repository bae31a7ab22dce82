#include "system/two_state.h"

#include <algorithm>

#include "logic/build.h"

namespace railproof {
namespace {

bool speaks_of_new_state(Term term) {
  return std::ranges::any_of(symbols_in({term}), &Symbol::is_primed);
}

// The conjuncts, with universal quantifiers pushed inwards.
std::vector<Term> separate_parts(Term formula) {
  std::vector<Term> parts;
  for (const Term part : conjuncts(formula)) {
    if (!part.is(Op::Forall)) {
      parts.push_back(part);
      continue;
    }
    for (const Term inner : separate_parts(part.body())) {
      parts.push_back(for_all(part.bound_variables(), inner));
    }
  }
  return parts;
}

std::optional<Definition> update_in(Term part, const std::vector<Symbol>& changed) {
  for (const Definition& found : readings_as_definition(part)) {
    const Symbol variable = found.symbol.copy("");
    if (!found.symbol.is_primed() || !contains(changed, variable) ||
        speaks_of_new_state(found.body))
      continue;
    return Definition{variable, parameters_of(variable), found.at(parameters_of(variable))};
  }
  return std::nullopt;
}

}  // namespace

void add_relation(Transition& transition, Term relation) {
  std::vector<Term> parts = separate_parts(relation);
  for (std::size_t i = 0; i < parts.size();) {
    std::optional<Definition> update = update_in(parts[i], transition.changed);
    if (!update) {
      ++i;
      continue;
    }
    std::erase(transition.changed, update->symbol);
    transition.updates.push_back(*update);
    parts.erase(parts.begin() + static_cast<std::ptrdiff_t>(i));
    update->symbol = update->symbol.primed();
    for (Term& part : parts) part = expand(part, {*update});
    i = 0;
  }
  for (const Term part : parts) {
    (speaks_of_new_state(part) ? transition.effects : transition.guards).push_back(part);
  }
}

}  // namespace railproof
