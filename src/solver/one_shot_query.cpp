#include "solver/one_shot_query.h"

#include "logic/build.h"
#include "logic/generator.h"
#include "logic/polynomial.h"
#include "solver/symmetry.h"
#include "support/collections.h"

namespace railproof {
namespace {

const Generator element_codes("element as a real");

}  // namespace

OneShotQuery::OneShotQuery(Context& context, Configuration configuration,
                           const std::vector<Term>& formulas, const std::vector<Term>& wanted)
    : solver_(context, configuration), numbers_only_(is_nlsat(configuration)) {
  std::vector<Term> posed = formulas;
  if (numbers_only_) {
    posed = mapped(formulas, [&](Term formula) { return purifier_.purify(formula); });
    for (const Term term : wanted) purifier_.purify(term);
    append(posed, purifier_.congruence_instances());
  }
  if (configuration == Configuration::NlsatReduced) {
    fixed_ = without_loss_of_generality(posed);
    is_repetition_ = std::ranges::none_of(subterms(posed), [&](Term term) {
      return is_comparison(term) && term.is_nonlinear() && replace(term, fixed_) != term;
    });
    if (is_repetition_) return;
  }
  for (const Term formula : posed) solver_.add(for_solver(formula));
}

Term OneShotQuery::for_solver(Term term) {
  const Term reduced = replace(term, fixed_);
  return numbers_only_ ? with_elements_as_reals(reduced) : reduced;
}

Term OneShotQuery::with_elements_as_reals(Term pure) {
  return rewrite(pure, [&](Term node, std::vector<Term> operands) {
    if (!node.sort().has_elements() || node.is(Op::Ite)) return rebuild(node, std::move(operands));
    const std::string name = "element#" + std::to_string(reals_.size());
    return reals_.try_emplace(node, element_codes.constant(name, {Sort::real()})).first->second;
  });
}

Value OneShotQuery::value(Term term) {
  if (!numbers_only_) return solver_.value(for_solver(term));
  Value result = solver_.value(for_solver(purifier_.purify(term)));
  if (!term.sort().has_elements()) return result;
  add_once(elements_, result);
  return Element{static_cast<int>(index_of(elements_, result))};
}

}  // namespace railproof
