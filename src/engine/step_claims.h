#pragma once

#include <vector>

#include "engine/check.h"
#include "engine/induction.h"

namespace railproof {

/// A finding for each case of the claim whose attempt is no proof, with a run if `search_runs`
/// finds one.
std::vector<Finding> failed_cases(const System& system, const StepClaim& claim,
                                  const std::vector<Attempt>& attempts, const Induction& induction,
                                  const CheckOptions& options);

}  // namespace railproof
