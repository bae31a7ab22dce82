#pragma once

#include "engine/run.h"
#include "rail/lines/decomposition.h"
#include "report/markup.h"

namespace railproof::html {

/// Tracks, points and signals. With a run of the plan, also its trains, aspects and locks at each
/// step.
Markup track_diagram(const Network& network, const Run* run = nullptr);
/// At step k it marks the kth of these lines.
Markup track_diagram(const Network& network, const std::vector<Decomposition::Line>& lines);

}  // namespace railproof::html
