#pragma once

#include "engine/run.h"
#include "system/trace.h"

namespace railproof {

/// The trace as a report shows it. `broken` is false in its last state.
Run describe(const System& system, const Trace& trace, Term broken, bool from_start);

/// A state in which a side condition fails, out of a model of its obligation.
Run describe_undefined(const System& system, const Structure& model, const Transition* transition,
                       Term condition);

}  // namespace railproof
