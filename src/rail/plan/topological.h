#pragma once

#include "rail/plan/plan.h"

namespace railproof {

/// The topological abstraction of a one-way plan (James et al., section 9): plain tracks in a row
/// that no table tells apart become one, under the first one's name. If that is safe, so is the
/// plan.
Layout collapsed(const Plan& plan);

}  // namespace railproof
