#pragma once

#include "engine/check.h"
#include "engine/proof.h"

namespace railproof {

/// `Proved` with a confirmed run, `Violated` if it is shown that there is none, and else `Unknown`.
/// To show that, it may use the properties that `proof` has proved. For an excluded scenario the
/// first two verdicts change places, and its proof is added to `obligations`.
Finding judge_scenario(const System& system, const Scenario& scenario, const Proof& proof,
                       const CheckOptions& options, std::vector<ObligationResult>& obligations);

}  // namespace railproof
