#pragma once

#include <string>
#include <vector>

#include "cli/commands.h"
#include "system/system.h"

namespace railproof {

struct Input {
  SourcePtr source;
  Dialect dialect;
};

/// The file's ending tells its language. These throw `InputError`.
Input load_input(const std::string& path);
/// Also applies the options to it.
System read_system(const Input& input, const Options& options);

/// The options that bear on a verdict, as they would be typed.
std::vector<std::string> recorded_options(const Options& options);

}  // namespace railproof
