#pragma once

#include <vector>

#include "hybrid/prover.h"

namespace railproof::hybrid {

/// Whether the first premise of the claim is shown to have no model.
bool has_contradictory_premises(const Entry& entry, const Resources& resources);

/// A warning for each checkpoint of a proof that no run can get past.
std::vector<Warning> vacuity_warnings(const Entry& entry, std::vector<Passage> passages,
                                      const Resources& resources);

}  // namespace railproof::hybrid
