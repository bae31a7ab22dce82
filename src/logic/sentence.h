#pragma once

#include <optional>
#include <vector>

#include "logic/term.h"

// Decides formulas of pure arithmetic, exactly and without a solver, by trying one point in each
// cell on which their polynomials keep their signs. Division by zero gives zero. Both functions
// throw `LimitExceeded` where the formula is too large, or is integer arithmetic that goes beyond
// unit coefficients.

namespace railproof {

/// Values for `variables`, the formula's only unknowns, that make it true.
std::optional<std::vector<Number>> find_point(const std::vector<Term>& variables, Term formula);

/// The truth of a closed formula that applies no symbol.
bool sentence_holds(Term sentence);

}  // namespace railproof
