#pragma once

#include <optional>

#include "locality/reduction.h"

// Searches that narrow a problem down to find a model of it. Their failure proves nothing.

namespace railproof {

/// Tries round parameters, and polynomials for the functions over numbers.
std::optional<Structure> find_closed_form_model(Context& context, const Problem& problem,
                                                Budget budget, const SortSizes& bounds = {});

/// Tries one element of each sort, then two, and so on up to `largest`.
std::optional<Structure> find_finite_model(Context& context, const Problem& problem, Budget budget,
                                           std::size_t largest);

/// A model with as few elements and as round numbers as can be found, starting from `model`.
Structure simplify_model(Context& context, const Problem& problem, Structure model);

}  // namespace railproof
