#pragma once

#include <string>
#include <vector>

#include "driver/checking.h"

namespace railproof {

/// The inputs, with each folder replaced by what it holds, at any depth and in the order of their
/// names: specs, models, archives, scheme plans and programs. A folder that cannot be listed stays,
/// so that checking it is an error. The first input from a folder warns of what was passed over.
std::vector<Subject> inputs_in(const std::vector<std::string>& paths);

}  // namespace railproof
