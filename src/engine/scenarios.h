#pragma once

#include "engine/check.h"
#include "engine/proof.h"

namespace railproof {

/// `Proved` with a confirmed run, `Violated` if it is shown that there is none, and else `Unknown`.
/// To show that, it may use the properties that `proof` has proved.
Finding judge_scenario(const System& system, const Scenario& scenario, const Proof& proof,
                       const CheckOptions& options);

}  // namespace railproof
