#pragma once

#include <vector>

#include "logic/structure.h"
#include "logic/typing.h"
#include "solver/z3_solver.h"

namespace railproof {

/// The sorts of the solver's model, and its tables for those symbols that take no numbers.
Structure read_finite_model(Z3Session& z3, Z3Solver& solver, const Untyped& problem,
                            const std::vector<Symbol>& symbols);

}  // namespace railproof
