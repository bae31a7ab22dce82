#pragma once

#include <filesystem>
#include <vector>

#include "rail/layout.h"

namespace railproof::tracks {

/// The text of each table, by its name in lower case: "track", "signals" and so on.
using Sheets = std::map<std::string, SourcePtr>;

/// From a folder of CSV files or an .xlsx workbook. These throw `InputError`.
Sheets load_sheets(const std::filesystem::path& path);
/// A table whose name is nearly that of a missing one must not be passed over in silence.
void refuse_misnamed(const std::string& input, const std::vector<std::string>& others,
                     const std::vector<std::string>& wanted, const Sheets& found);
Layout read_layout(const Sheets& sheets);

}  // namespace railproof::tracks
