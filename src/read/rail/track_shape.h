#pragma once

#include "read/rail/scope.h"

namespace railproof::spec {

/// A `network` declaration.
TrackShape read_track_shape(const ast::Network& network, const Scope& scope);

}  // namespace railproof::spec
