#pragma once

#include "engine/run.h"
#include "logic/structure.h"
#include "system/system.h"

namespace railproof {

/// Sets the run's `failure` to what is so in the state and makes the formula false, in the spec's
/// own definitions, and `at_fault` to the elements concerned.
void explain_failure(const System& system, const Structure& state, Term formula, Run& run);

}  // namespace railproof
