#include "read/rail/open_changes.h"

#include "logic/build.h"

namespace railproof::spec {

void OpenChanges::close(Transition& transition) const {
  const Term ensured = conjunction(transition.effects);
  const auto after = [](Term part) { return call(part.symbol().primed(), part.operands()); };
  std::unordered_map<Symbol, std::vector<Term>> is_listed;
  for (const auto& [place, type] : places_) {
    for (const Term part : place.parts())
      is_listed[part.symbol()].push_back(all_equal(parameters_of(part.symbol()), part.operands()));
    const Term bounds = in_range(place.changed(after), type);
    if (!bounds.is_true() && !mentions(ensured, filtered(symbols_in({bounds}), &Symbol::is_primed)))
      transition.effects.push_back(for_all(bounds.free_variables(), bounds));
  }
  for (const Symbol variable : transition.changed) {
    const Term any = call(variable, parameters_of(variable));
    const Term is_kept =
        implication(negation(disjunction(is_listed.at(variable))), equal(after(any), any));
    if (!is_kept.is_true()) transition.effects.push_back(for_all(any.operands(), is_kept));
  }
}

}  // namespace railproof::spec
