#include "solver/one_shot_query.h"

#include "logic/build.h"
#include "logic/generator.h"
#include "support/collections.h"

namespace railproof {
namespace {

const Generator element_codes("element as a real");

}  // namespace

OneShotQuery::OneShotQuery(Context& context, Configuration configuration,
                           const std::vector<Term>& formulas, const std::vector<Term>& wanted)
    : solver_(context, configuration), numbers_only_(is_nlsat(configuration)) {
  for (const Term formula : formulas) {
    solver_.add(numbers_only_ ? with_elements_as_reals(purifier_.purify(formula)) : formula);
  }
  for (const Term term : numbers_only_ ? wanted : std::vector<Term>()) purifier_.purify(term);
  for (const Term instance : purifier_.congruence_instances()) {
    solver_.add(with_elements_as_reals(instance));
  }
}

Term OneShotQuery::with_elements_as_reals(Term pure) {
  return rewrite(pure, [&](Term node, std::vector<Term> operands) {
    if (!node.sort().has_elements() || node.is(Op::Ite)) return rebuild(node, std::move(operands));
    const std::string name = "element#" + std::to_string(reals_.size());
    return reals_.try_emplace(node, element_codes.constant(name, {Sort::real()})).first->second;
  });
}

Value OneShotQuery::value(Term term) {
  if (!numbers_only_) return solver_.value(term);
  Value result = solver_.value(with_elements_as_reals(purifier_.purify(term)));
  if (!term.sort().has_elements()) return result;
  add_once(elements_, result);
  return Element{static_cast<int>(index_of(elements_, result))};
}

}  // namespace railproof
