#pragma once

#include <optional>

#include "engine/queries.h"
#include "engine/run.h"
#include "hybrid/formula.h"

namespace railproof::hybrid {

/// Looks, within a budget, for a run from an initial state that breaks the claim. It unrolls loops
/// a few times. It also starts from runs that break a loop's invariant, and lets them go on for as
/// long as each round allows, since a train that can no longer stop takes a while to show it.
std::optional<Run> find_violation(const Entry& entry, const Resources& resources);

}  // namespace railproof::hybrid
