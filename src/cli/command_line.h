#pragma once

#include <ostream>
#include <string>
#include <vector>

namespace railproof {

/// Runs railproof with these arguments, and returns its exit code.
int run_command_line(std::vector<std::string> arguments, std::ostream& out, std::ostream& err,
                     bool is_terminal = false);

}  // namespace railproof
