#pragma once

#include "engine/queries.h"
#include "engine/result.h"
#include "rail/plan/trial_runs.h"

namespace railproof {

/// For each hazard, a run that ends in it, or a proof for any number of trains. Such a proof does
/// not rest on another accident's ending the run first.
Result check_whole_plan(const Plan& plan, const Trials& trials, const Resources& resources);
Result check_whole_plan(const Plan& plan, const Resources& resources);

/// A run that the plain simulator does not replay gives `unknown`.
Finding finding_for_run(const Plan& plan, Hazard hazard, const std::vector<Action>& run);

/// A warning for each route that was not shown to be set for a train at its signal.
std::vector<Warning> routes_that_never_run(const Plan& plan, const Trials& trials,
                                           const Resources& resources);

/// The plan's model as a binary AIGER file, whose one output is any hazard.
std::string as_aiger(const Plan& plan);

}  // namespace railproof
