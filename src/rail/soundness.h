#pragma once

#include "rail/network.h"

namespace railproof {

// These throw `InputError` at the row and column to mend.

/// Refuses a track with more ways, or a connector with more tracks, than any real one has.
void check_size(const Network& network);
/// Finds connectors that dangle and points without two positions.
void check_soundness(const Network& network, const Layout& layout);

}  // namespace railproof
