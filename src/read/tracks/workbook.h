#pragma once

#include "read/tracks/reader.h"

namespace railproof::tracks {

/// Those of the wanted sheets that an .xlsx workbook has, as CSV with a line for each of its rows.
/// Throws `InputError`.
Sheets read_workbook(const std::string& name, std::string bytes,
                     const std::vector<std::string>& wanted);

}  // namespace railproof::tracks
