#pragma once

#include <optional>

#include "engine/queries.h"
#include "system/trace.h"

namespace railproof {

/// For a system whose transitions can only happen in their order, each once: the longest run that
/// was found. One with all the steps also breaks `end`. It has yet to be replayed.
std::optional<Trace> play_in_order(const System& system, const Property& end,
                                   const Resources& resources);

}  // namespace railproof
