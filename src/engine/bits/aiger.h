#pragma once

#include <string>

#include "engine/bits/machine.h"

namespace railproof::bits {

/// The machine in binary AIGER (Biere, 2007), with one output. Further inputs spell the number of
/// the next event; where there is none of that number, or it is not enabled, the state stays.
std::string as_aiger(Machine machine, Wire output, const std::string& output_name);

}  // namespace railproof::bits
