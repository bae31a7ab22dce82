#pragma once

#include "engine/bits/decide.h"
#include "rail/plan/encoding.h"

namespace railproof {

/// Adds history variables to the machine that say which movement has each track, and gives the
/// candidates for an invariant that say why route locking is safe. They all hold at the start.
bits::Candidates add_route_locking(Encoding& encoding);

}  // namespace railproof
