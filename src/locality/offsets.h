#pragma once

#include <vector>

#include "locality/schema.h"

namespace railproof {

/// Clauses such as "bd(w) - w^2 <= bd(v) - v^2" speak of a function less an offset, which is a term
/// in its argument. The rest, here bd(x) - x^2, may be monotone or bounded where the function with
/// its offset fits no fragment. This gives each such function with its offset.
std::vector<Definition> offsets_in(const std::vector<Schema>& schemas);

/// The formula as it speaks of those rests, which keep the symbols of their functions.
Term without_offsets(Term formula, const std::vector<Definition>& offsets);

}  // namespace railproof
