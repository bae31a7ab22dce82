#pragma once

#include <string>

#include "engine/result.h"
#include "support/statistics.h"

namespace railproof {

struct TextStyle {
  /// It also lists every obligation, and leaves nothing out.
  bool verbose = false;
  bool fits_screen = false;
  bool has_colour = false;
};

/// The failures and warnings, then the summary, which ends in the verdict.
std::string text_report(const Result& result, const TextStyle& style);

std::string statistics_as_text(const std::vector<PhaseCost>& costs);

}  // namespace railproof
