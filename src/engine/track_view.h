#pragma once

#include <optional>

#include "engine/run.h"
#include "system/system.h"

namespace railproof {

/// The track that a system describes, if a constant links the elements of one sort. It goes by
/// what the formulas do with the symbols, not by their names or order.
std::optional<Run::Track> track_in(const System& system);

}  // namespace railproof
