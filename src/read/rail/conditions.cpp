#include "read/rail/conditions.h"

#include "logic/build.h"
#include "support/text.h"

namespace railproof::spec {
namespace {

template <class Change>
Conditions changed(const Conditions& conditions, const Change& change) {
  Conditions result;
  for (const SideCondition& condition : conditions) {
    merge(result, {{change(condition.formula), condition.where, condition.complaint}});
  }
  return result;
}

}  // namespace

void merge(Conditions& target, const Conditions& more) {
  for (const SideCondition& condition : more) {
    const bool is_known =
        std::ranges::find(target, condition.formula, &SideCondition::formula) != target.end();
    if (!is_known && !condition.formula.is_true()) target.push_back(condition);
  }
}

SideCondition not_zero(Term divisor, const Span& where) {
  return {unequal(divisor, numeral(0, divisor.sort())), where,
          "the divisor " + single_spaced(where.text()) + " may be zero"};
}

Conditions guarded(Term guard, const Conditions& conditions) {
  if (conditions.empty() || guard.is_true()) return conditions;
  const std::vector<Term> facts = conjuncts(guard);
  return changed(conditions, [&](Term formula) {
    const bool has_guard = formula.is(Op::Implies);
    const Term demand = has_guard ? formula[1] : formula;
    if (contains(facts, demand)) return truth(true);
    return implication(has_guard ? conjunction({guard, formula[0]}) : guard, demand);
  });
}

Conditions generalised(const std::vector<Term>& variables, const Conditions& conditions) {
  return changed(conditions, [&](Term formula) { return for_all(variables, formula); });
}

}  // namespace railproof::spec
