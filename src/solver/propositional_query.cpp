#include "solver/propositional_query.h"

#include "solver/z3_solver.h"

namespace railproof {

Answer decide_propositional(Context& context, const std::vector<Term>& formulas) {
  std::size_t size = 0;
  for (const Term formula : formulas) size += formula.size();
  Z3Solver solver(context, size <= budgets::largest_for_smt_core ? Configuration::CoreLean
                                                                 : Configuration::Propositional);
  return solver.check_alone(formulas, std::numeric_limits<Budget>::max());
}

}  // namespace railproof
