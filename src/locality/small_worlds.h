#pragma once

#include <optional>

#include "locality/problem.h"
#include "logic/structure.h"
#include "solver/context.h"

namespace railproof {

/// Whether its numbers, if any, are only an order: values of symbols that are compared with each
/// other, and never computed with.
bool has_only_elements(const Problem& problem);

/// For such a problem: a model with at most `size` elements of each sort, and no more than it
/// needs. It spells out all quantifiers, which for long runs is far quicker than instantiating
/// them.
std::optional<Structure> find_small_world(Context& context, const Problem& problem,
                                          std::size_t size);

}  // namespace railproof
