#pragma once

#include "engine/run.h"
#include "system/trace.h"

namespace railproof {

/// The trace as a report shows it. `broken` is false in its last state, or else simply `true`.
Run describe(const System& system, const Trace& trace, Term broken, bool from_start);

/// The state in a model, with the arguments of the transition if there is one. `condition` is like
/// `broken`.
Run describe_state(const System& system, const Structure& model, const Transition* transition,
                   Term condition);

}  // namespace railproof
