#pragma once

#include <vector>

#include "rail/layout.h"
#include "support/files.h"

namespace railproof {

/// The layout's tables as CSV files; control.csv and release.csv only if it has routes.
std::vector<OutputFile> layout_files(const Layout& layout);

}  // namespace railproof
