#pragma once

#include "rail/network.h"

namespace railproof {

/// A train is gone once it comes onto a border track, which would hide it from a point or a diamond
/// there. Such a track gets a plain one beyond it; with `also_entries`, so does one where trains
/// only come in. Throws `InputError`.
Layout with_plain_borders(Layout layout, bool also_entries);

/// With a signal at the inner end of each border track where none protects the way in. A siding
/// gets one too, if only trains from there can come to some signal.
Layout with_border_signals(Layout layout);

/// The passages of plain line from an entry on, up to the first signal.
Ids approach_from(const Network& network, Id place);

}  // namespace railproof
