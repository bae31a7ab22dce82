#pragma once

#include <vector>

#include "logic/term.h"

// Questions about the functions that a step chooses freely. They are second order; the formulas
// here are first-order conditions that suffice for a "yes".

namespace railproof {

/// Implies that no values of the `chosen` functions meet all the constraints. It is also implied by
/// that where the constraints speak of each point of a function apart from its other points.
Term no_choice_meets(const std::vector<Term>& constraints, const std::vector<Symbol>& chosen);

/// Says that there are arguments at which no case of the constraints speaks of `function`.
Term some_point_is_left_out(const std::vector<Term>& constraints, Symbol function,
                            const std::vector<Symbol>& chosen);

}  // namespace railproof
