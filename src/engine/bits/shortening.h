#pragma once

#include "engine/bits/machine.h"

namespace railproof::bits {

/// For events that lead a machine without inputs into the danger: few of them that still do.
Path shortened(const Machine& machine, std::vector<std::size_t> events, Wire danger);

}  // namespace railproof::bits
