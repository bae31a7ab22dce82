#pragma once

#include "engine/run.h"
#include "system/system.h"
#include "system/trace.h"

namespace railproof {

/// Shows a value with fields as one value, and a channel as the messages in it. Each step gets the
/// messages that it sends, receives or loses. The run has a frame for each step of `steps`, after
/// its first.
void gather_values(const System& system, const std::vector<Trace::Step>& steps, Run& run);

}  // namespace railproof
