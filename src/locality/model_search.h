#pragma once

#include <optional>

#include "locality/reduction.h"

// Searches that narrow a problem down to find a model of it. Their failure proves nothing.

namespace railproof {

/// Goes on from a reduction that ended `Unextended`, with round parameters, and polynomials for the
/// functions over numbers.
std::optional<Structure> find_closed_form_model(const Reduction& start, Budget budget);

/// Looks among the structures with at most `size` elements of each sort.
std::optional<Structure> find_finite_model(Context& context, const Problem& problem, Budget budget,
                                           std::size_t size);

/// A model with as few elements and as round numbers as can be found, starting from `model`.
Structure simplify_model(Context& context, const Problem& problem, Structure model);

}  // namespace railproof
