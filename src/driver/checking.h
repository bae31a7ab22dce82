#pragma once

#include <optional>
#include <string>

#include "driver/request.h"
#include "read/tracks/sheets.h"
#include "report/report.h"

namespace railproof {

/// What to check. It is read from `path`, unless its text or its tables are given.
struct Subject {
  std::string path;
  SourcePtr text;
  tracks::Sheets tables;
  /// On what was passed over beside it.
  std::vector<Warning> warnings;
};

/// Reads an input of any kind, with what the request adds to it, and checks it. Throws
/// `InputError`.
Report check_input(const Subject& subject, const Request& request);

}  // namespace railproof
