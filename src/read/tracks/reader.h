#pragma once

#include "rail/layout.h"
#include "read/tracks/sheets.h"

namespace railproof::tracks {

/// Accounts for every sheet, row and column: what is not read is a warning, or an `InputError` if
/// it looks like data that was meant to be.
Layout read_layout(const Sheets& sheets);

}  // namespace railproof::tracks
