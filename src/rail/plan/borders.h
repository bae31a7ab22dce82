#pragma once

#include "rail/layout.h"

namespace railproof {

/// A train is gone once it comes onto a border track, which would hide it from a point or a diamond
/// there. Such a track gets a plain one beyond it. Throws `InputError`.
Layout with_plain_borders(Layout layout);

}  // namespace railproof
