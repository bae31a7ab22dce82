#pragma once

#include <optional>

#include "engine/queries.h"
#include "engine/run.h"
#include "hybrid/formula.h"
#include "hybrid/prover.h"

namespace railproof::hybrid {

/// Looks, within a budget, for a run from an initial state that breaks the claim. It unrolls loops
/// a few times. It also starts from runs that break a loop's invariant, and lets them go on for as
/// long as each round allows, since a train that can no longer stop takes a while to show it.
/// Runs that take the branches of the failed obligation are tried first.
std::optional<Run> find_violation(const Entry& entry, const Obligation& failed,
                                  const Resources& resources);

}  // namespace railproof::hybrid
