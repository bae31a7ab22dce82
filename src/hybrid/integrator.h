#pragma once

#include <optional>

#include "hybrid/formula.h"
#include "hybrid/sampler.h"

namespace railproof::hybrid {

/// Moves the point along the flow in floating point, for the `wanted` time or until just before it
/// leaves the domain. Returns that duration, as a round number. The point must be in the domain.
std::optional<double> integrate(const Program& flow, double wanted, Point& point, Sampler& sampler);

}  // namespace railproof::hybrid
