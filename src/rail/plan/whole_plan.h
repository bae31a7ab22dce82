#pragma once

#include "engine/queries.h"
#include "engine/result.h"
#include "rail/plan/plan.h"

namespace railproof {

/// For each hazard, a proof for any number of trains or a run in which it is the first.
Result check_whole_plan(const Plan& plan, const Resources& resources);

/// A run that the plain simulator does not replay gives `unknown`.
Finding finding_for_run(const Plan& plan, Hazard hazard, const std::vector<Action>& run);

/// For each route: whether it can be set for a train that waits at its signal, if that is decided.
std::vector<std::optional<bool>> routes_that_can_run(const Plan& plan, const Resources& resources);

}  // namespace railproof
