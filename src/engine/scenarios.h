#pragma once

#include "engine/check.h"
#include "engine/proof.h"

namespace railproof {

/// `Proved` with a confirmed run, `Violated` if it is shown that there is none, and else `Unknown`.
/// To show that, it may use the properties that `proof` has proved. For an excluded scenario the
/// first two verdicts change places. What shows that there is no run is added to `attempts`.
Finding judge_scenario(const System& system, const Scenario& scenario, const Proof& proof,
                       const CheckOptions& options, std::vector<Attempt>& attempts);

}  // namespace railproof
