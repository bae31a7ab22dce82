#pragma once

#include <memory>
#include <vector>

#include "logic/term.h"
#include "solver/context.h"

namespace railproof {

class Z3Solver;

/// Asks Z3 about formulas that have only Boolean constants, each time afresh. Only the context's
/// clock limits it.
class PropositionalSolver {
 public:
  explicit PropositionalSolver(Context& context) : context_(context) {}

  Answer ask(const std::vector<Term>& formulas);

 private:
  Context& context_;
  std::shared_ptr<Z3Solver> solver_;
  std::shared_ptr<Z3Solver> sat_solver_;
};

}  // namespace railproof
