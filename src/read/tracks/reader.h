#pragma once

#include <filesystem>
#include <vector>

#include "rail/layout.h"

namespace railproof::tracks {

/// The text of each table, by its name in lower case: "track", "signals" and so on.
using Sheets = std::map<std::string, SourcePtr>;

/// From a folder of CSV files or an .xlsx workbook. These throw `InputError`.
Sheets load_sheets(const std::filesystem::path& path);
Layout read_layout(const Sheets& sheets);

}  // namespace railproof::tracks
