#include "solver/propositional_query.h"

#include "solver/z3_solver.h"

namespace railproof {

Answer PropositionalSolver::ask(const std::vector<Term>& formulas) {
  if (!solver_) solver_ = std::make_shared<Z3Solver>(context_, Configuration::Propositional);
  const Work left = context_.work_left();
  context_.limit_work(std::numeric_limits<Work>::max());
  const Answer answer = solver_->check_alone(formulas, std::numeric_limits<Budget>::max());
  context_.limit_work(left);
  return answer;
}

}  // namespace railproof
