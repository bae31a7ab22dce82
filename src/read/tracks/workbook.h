#pragma once

#include "read/tracks/sheets.h"

namespace railproof::tracks {

/// The sheets of an .xlsx workbook, as CSV with a line for each of their rows. Throws `InputError`.
Sheets read_workbook(const std::string& name, std::string bytes);

}  // namespace railproof::tracks
