#pragma once

#include <string>
#include <vector>

#include "cli/commands.h"
#include "system/system.h"

namespace railproof {

/// Reads a spec and applies the options to it. Throws `InputError`.
System load_system(const std::string& path, const Options& options);

/// The options that bear on a verdict, as they would be typed.
std::vector<std::string> recorded_options(const Options& options);

}  // namespace railproof
