#include "solver/propositional_query.h"

#include "solver/z3_solver.h"

namespace railproof {

Answer ask_propositional(Context& context, const std::vector<Term>& formulas) {
  const Work left = context.work_left();
  context.limit_work(std::numeric_limits<Work>::max());
  Z3Solver solver(context, Configuration::Core);
  for (const Term formula : formulas) solver.add(formula);
  const Answer answer = solver.check(std::numeric_limits<Budget>::max());
  context.limit_work(left);
  return answer;
}

}  // namespace railproof
