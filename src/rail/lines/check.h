#pragma once

#include "engine/check.h"
#include "rail/lines/decomposition.h"

namespace railproof {

/// Proves a spec of linear track once, and checks its axioms on each linear track of the network.
/// The spec must declare its track. Throws `InputError`.
Result check_on_network(const System& system, const Network& network,
                        std::optional<Direction> direction, const CheckOptions& options);

}  // namespace railproof
