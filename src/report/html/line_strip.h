#pragma once

#include "engine/run.h"
#include "report/markup.h"

namespace railproof::html {

/// For a run with `stretches`: a line of coloured sections to step through, with a lane for each
/// train above it.
Markup line_strip(const Run& run);
/// For such a run of a scenario: that line in each state of which it expects something.
Markup expected_strips(const Run& run);

}  // namespace railproof::html
