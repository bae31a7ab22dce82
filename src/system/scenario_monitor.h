#pragma once

#include "system/system.h"

namespace railproof {

/// The system whose runs follow the first `lines` of the scenario. Its last property is a claim
/// that just those runs break which reach the end of these lines. It keeps the order of the
/// system's symbols, and adds the scenario's parameters to the constants.
System following(System system, const Scenario& scenario, std::size_t lines);

}  // namespace railproof
