#include "solver/propositional_query.h"

#include "solver/z3_solver.h"

namespace railproof {

// Z3's SAT solver is the faster on large formulas, and its SMT core on small ones.
Answer PropositionalSolver::ask(const std::vector<Term>& formulas) {
  constexpr std::size_t largest_for_core = 8'000;
  std::size_t size = 0;
  for (const Term formula : formulas) size += formula.size();
  const bool is_small = size <= largest_for_core;
  std::shared_ptr<Z3Solver>& solver = is_small ? solver_ : sat_solver_;
  if (!solver)
    solver = std::make_shared<Z3Solver>(
        context_, is_small ? Configuration::CoreLean : Configuration::Propositional);
  const Work left = context_.work_left();
  context_.limit_work(std::numeric_limits<Work>::max());
  const Answer answer = solver->check_alone(formulas, std::numeric_limits<Budget>::max());
  context_.limit_work(left);
  return answer;
}

}  // namespace railproof
