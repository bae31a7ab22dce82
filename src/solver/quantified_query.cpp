#include "solver/quantified_query.h"

#include <algorithm>

#include "solver/isolated_query.h"

namespace railproof {

QuantifiedAnswer ask_quantifier_engine(Context& context, const std::vector<Term>& formulas,
                                       Budget budget) {
  const bool is_nonlinear = std::ranges::any_of(formulas, &Term::is_nonlinear);
  bool refuted = false;
  for (const auto configuration : {Configuration::Quantifiers, Configuration::ModelBased}) {
    IsolatedAnswer result = ask_isolated(context, configuration, budget, formulas);
    if (result.answer == Answer::Sat) return {Answer::Sat, std::move(result.candidate)};
    if (result.answer == Answer::Unsat && (refuted || !is_nonlinear)) return {Answer::Unsat};
    refuted |= result.answer == Answer::Unsat;
  }
  if (!refuted || context.is_exhausted()) return {};
  return {Answer::Unsat, std::nullopt, true};
}

}  // namespace railproof
