#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "report/report.h"

namespace railproof {

inline constexpr std::string_view junit_signature =
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- railproof report -->\n";

/// A suite for each input and a case for each property. What is undecided is an error, so that no
/// server shows it as passed. With `strict`, a warning is a failure.
std::string junit_report(const std::vector<Report>& reports, bool strict);

}  // namespace railproof
