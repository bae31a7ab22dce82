#pragma once

#include <optional>
#include <string>
#include <vector>

namespace railproof {

/// What a program on the PATH prints when it is given this input. Empty if it is missing or fails.
std::optional<std::string> output_of(std::vector<std::string> command, const std::string& input);

}  // namespace railproof
