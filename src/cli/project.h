#pragma once

#include <ostream>
#include <string>
#include <vector>

namespace railproof {

/// The inputs, with each folder replaced by what it holds, at any depth and in
/// the order of their names: specs, models, archives, scheme plans and programs.
std::vector<std::string> inputs_in(const std::vector<std::string>& paths, std::ostream& notes);

}  // namespace railproof
