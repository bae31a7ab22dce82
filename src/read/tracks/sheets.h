#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "support/diagnostic.h"

namespace railproof::tracks {

/// The text of each table, by its name in lower case: "track", "signals" and so on. Those that are
/// none of a layout's are here too, so that they can be accounted for.
using Sheets = std::map<std::string, SourcePtr>;

/// The columns of one of a layout's tables.
struct Schema {
  std::string name;
  std::vector<std::string> needed;
  std::vector<std::string> optional;
  /// Its name is a common word, so only its columns show that a sheet is this table.
  bool has_common_name = false;
};
const std::vector<Schema>& schemas();
bool is_table_name(const std::string& name);

/// From a folder of CSV files or an .xlsx workbook. Throws `InputError`.
Sheets load_sheets(const std::filesystem::path& path);

/// Whether there is a sheet of that name, and it is one of the tables.
bool has_table(const Sheets& sheets, const std::string& name);

/// A warning for each sheet that is not read. Throws `InputError` if its name or its columns show
/// that it is meant as a table that is missing.
std::vector<Warning> unread_sheets(const Sheets& sheets);

}  // namespace railproof::tracks
