#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "support/diagnostic.h"

namespace railproof::tracks {

/// What a program of vital logic is checked against.
struct Companions {
  /// Each is empty if there is none.
  std::string layout;
  std::string requirements;
  /// For the files beside the program that look like requirements, and are not read.
  std::vector<Warning> warnings;
};

/// Those that are given or, if neither is, those beside the program. Throws `InputError` if there
/// are none.
Companions companions_of(const std::filesystem::path& program, Companions given);

}  // namespace railproof::tracks
