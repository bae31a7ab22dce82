#pragma once

#include <vector>

#include "engine/induction.h"

namespace railproof {

/// For each step claim, an attempt on each of its cases with all properties assumed.
using ClaimAttempts = std::vector<std::vector<Attempt>>;

ClaimAttempts attempt_claims(const System& system, const Resources& resources);

/// One finding if the claim holds, else one for each case that is not shown to, with a run if
/// `search_runs` finds one.
std::vector<Finding> judge_claim(const System& system, const StepClaim& claim,
                                 const std::vector<Attempt>& attempts, const Induction& induction,
                                 std::optional<std::size_t> depth, const Resources& resources);

}  // namespace railproof
