#pragma once

#include "read/rail/scope.h"

namespace railproof::rail {

/// A `network` declaration.
TrackShape read_track_shape(const Syntax& declaration, const Scope& scope);

}  // namespace railproof::rail
