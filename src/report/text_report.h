#pragma once

#include <string>

#include "engine/result.h"

namespace railproof {

/// The failures and warnings, then the summary, which ends in the verdict. `verbose` also lists
/// every obligation.
std::string text_report(const Result& result, bool verbose);

}  // namespace railproof
