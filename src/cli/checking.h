#pragma once

#include <optional>
#include <string>

#include "cli/commands.h"
#include "report/report.h"

namespace railproof {

/// Reads an input of any kind, with what the options add to it, and checks it. Throws `InputError`.
Report check_input(const std::string& path, const Options& options);

}  // namespace railproof
