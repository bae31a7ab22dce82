#pragma once

#include <vector>

#include "logic/term.h"
#include "solver/context.h"

namespace railproof {

struct NonlinearAnswer {
  Answer answer = Answer::Unknown;
  /// With `Sat`: those of the wanted terms, as `Z3Solver::value` gives them.
  std::vector<Value> values;
  /// With `Unsat`: no second configuration decided some part of it.
  bool unconfirmed = false;
};

/// Decides ground formulas with nonlinear arithmetic. If they are too hard as they stand, it
/// clears divisions, drops the costly conjuncts and switches them on as models demand, and splits
/// cases. Every `Unsat` is of a weakening, and with `confirm` is put to other
/// configurations until one agrees; a model from any of them wins.
NonlinearAnswer solve_nonlinear(Context& context, const std::vector<Term>& formulas,
                                const std::vector<Term>& wanted, Budget budget, bool confirm);

}  // namespace railproof
