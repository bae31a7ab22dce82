#pragma once

#include "engine/result.h"
#include "rail/network.h"

namespace railproof {

/// The constants of a spec with a track that a column of track.csv can give.
std::vector<Symbol> figures_of(const System& system);

/// Says in `result` which columns the spec does not read, or reads without their unit.
void account_for_columns(const System& system, const Network& network, Result& result);

}  // namespace railproof
