#include "logic/tautology.h"

#include "logic/build.h"
#include "logic/polynomial.h"
#include "logic/traverse.h"
#include "support/budgets.h"

namespace railproof {
namespace {

Term with_plain_comparisons_settled(Term formula) {
  return rewrite(formula, [](Term node, std::vector<Term> operands) {
    const Term term = rebuild(node, std::move(operands));
    if (!is_comparison(term) || !term[0].is(Op::Add) == !term[1].is(Op::Add)) return term;
    const Polynomial excess = Polynomial(term[0]) - Polynomial(term[1]);
    if (!excess.is_constant()) return term;
    return rebuild(term, {excess.to_term(), numeral(0, Sort::integer())});
  });
}

Term first_atom(Term formula) {
  while (formula.is(Op::Not) || formula.is(Op::And) || formula.is(Op::Or) ||
         formula.is(Op::Implies) || formula.is(Op::Ite) ||
         (formula.is(Op::Equal) && formula[0].sort().is_bool()))
    formula = formula[0];
  return formula;
}

bool holds_in_all_cases(Term formula, std::size_t& cases) {
  if (formula.is(Op::Literal)) return formula.is_true();
  if (++cases > budgets::most_tautology_cases) return false;
  const Term atom = first_atom(formula);
  return holds_in_all_cases(replace(formula, {{atom, truth(true)}}), cases) &&
         holds_in_all_cases(replace(formula, {{atom, truth(false)}}), cases);
}

}  // namespace

bool is_tautology(Term formula) {
  std::size_t cases = 0;
  return holds_in_all_cases(with_plain_comparisons_settled(formula), cases);
}

}  // namespace railproof
