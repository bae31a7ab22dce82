#pragma once

#include <filesystem>
#include <vector>

#include "system/system.h"

namespace railproof::spec {

/// Reads and type checks a spec with its imports. Throws `InputError`.
System read_spec(const SourcePtr& source, const std::vector<std::filesystem::path>& theory_folders);

}  // namespace railproof::spec
