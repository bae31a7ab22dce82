#pragma once

#include "engine/queries.h"
#include "engine/result.h"
#include "system/system.h"

// Checks that a proof does not hold for the wrong reason.

namespace railproof {

/// Records whether the axioms, assumptions and initial condition have a model: if not, as a fault.
/// Returns the model.
std::optional<Structure> check_consistency(const System& system, const Resources& resources,
                                           Result& result);

/// Records whether each transition can happen, and warns of those that are silently held back.
/// It first tries the parameters of `example`, a model of the axioms.
void check_transitions(const System& system, const std::optional<Structure>& example,
                       const Resources& resources, Result& result);

/// Warns of timing constraints that can stop time.
void check_time(const System& system, const Resources& resources, Result& result);

}  // namespace railproof
