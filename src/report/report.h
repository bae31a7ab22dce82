#pragma once

#include <optional>
#include <vector>

#include "engine/result.h"
#include "rail/layout.h"
#include "support/files.h"

namespace railproof {

/// A result with what is needed to present it to someone who does not have its inputs.
struct Report {
  Result result;
  std::vector<FileDigest> files;
  std::optional<Layout> layout;
  /// If the input is bad; the result then has only its name.
  std::string error;
};

}  // namespace railproof
