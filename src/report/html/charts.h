#pragma once

#include "engine/run.h"
#include "report/distances.h"
#include "report/markup.h"

namespace railproof::html {

/// Speed over distance, with the limit and the overshoot. It is empty if the run has no such pair.
Markup motion_chart(const Run& run);
/// For each model, the greatest speed at which a train may drive on at each distance from the
/// limit.
Markup braking_chart(const std::vector<StoppingDistances>& by_speed);
/// A line for each name of a run of vital logic.
Markup timing_diagram(const Run& run);

}  // namespace railproof::html
