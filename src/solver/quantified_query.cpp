#include "solver/quantified_query.h"

#include <algorithm>

#include "logic/build.h"
#include "logic/traverse.h"
#include "solver/isolated_query.h"

namespace railproof {

namespace {

// The engine orders the unknowns as it meets them, so this gives it another search.
Term mirrored(Term formula) {
  return rewrite(formula, [](Term node, std::vector<Term> operands) {
    if (node.is(Op::And) || node.is(Op::Or)) std::ranges::reverse(operands);
    return rebuild(node, std::move(operands));
  });
}

}  // namespace

bool is_real_algebra(const std::vector<Term>& formulas) {
  return std::ranges::all_of(subterms(formulas), [](Term term) {
    if (term.is(Op::Divide) || (term.is(Op::Apply) && !term.operands().empty())) return false;
    return term.sort().is_bool() || (term.sort().is_real() && !term.is(Op::Ite));
  });
}

QuantifiedAnswer ask_quantifier_engine(Context& context, const std::vector<Term>& formulas,
                                       Budget budget) {
  const bool is_nonlinear = std::ranges::any_of(formulas, &Term::is_nonlinear);
  bool refuted = false;
  for (const bool is_first : {true, false}) {
    using enum Configuration;
    // Without quantifiers, nlsat has already failed on it in several orders.
    if (!is_first && !refuted && !conjunction(formulas).has_quantifier()) break;
    IsolatedAnswer result =
        !is_first && is_real_algebra(formulas)
            ? ask_isolated(context, NlsatQuantified, budget, {mirrored(conjunction(formulas))})
            : ask_isolated(context, is_first ? Quantifiers : ModelBased, budget, formulas);
    if (result.answer == Answer::Sat) return {Answer::Sat, std::move(result.candidate)};
    if (result.answer == Answer::Unsat && (refuted || !is_nonlinear)) return {Answer::Unsat};
    refuted |= result.answer == Answer::Unsat;
  }
  if (!refuted || context.is_exhausted()) return {};
  return {Answer::Unsat, std::nullopt, true};
}

}  // namespace railproof
