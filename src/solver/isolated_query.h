#pragma once

#include <vector>

#include "logic/structure.h"
#include "solver/configuration.h"
#include "solver/context.h"

// Z3's nonlinear and quantifier engines can ignore both their resource limit and their timeout for
// many minutes, so they run in worker processes.

namespace railproof {

struct IsolatedAnswer {
  Answer answer = Answer::Unknown;
  /// With `Sat` for ground formulas: those of the wanted terms, as `Z3Solver::value` gives them.
  std::vector<Value> values;
  /// With `Sat` from a quantifier engine: the finite part of its model. It has not been checked.
  Structure candidate;
};

/// Ground formulas must come with their typing facts. A worker that crashes, or runs far beyond
/// what the budget stands for, costs an `Unknown`.
IsolatedAnswer ask_isolated(Context& context, Configuration configuration, Budget budget,
                            const std::vector<Term>& formulas,
                            const std::vector<Term>& wanted = {});

/// A process that is started with this as its argument calls that.
inline constexpr const char* one_shot_role = "--worker-process";
[[noreturn]] void serve_isolated_queries();

}  // namespace railproof
