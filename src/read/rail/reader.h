#pragma once

#include <filesystem>
#include <vector>

#include "read/rail/outline.h"
#include "system/system.h"

namespace railproof::spec {

/// Reads and type checks a spec with its imports. Throws `InputError`.
System read_spec(const SourcePtr& source, const std::vector<std::filesystem::path>& theory_folders);

/// The same for an editor. It reports errors in its result.
Outline outline_spec(const SourcePtr& source,
                     const std::vector<std::filesystem::path>& theory_folders);

}  // namespace railproof::spec
