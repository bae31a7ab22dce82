#pragma once

#include <vector>

#include "rail/plan/explicit_search.h"

namespace railproof {

struct Trials {
  /// By route: whether a train was brought to it and ran over it.
  std::vector<bool> has_run;
  /// In each of these the accident is the first.
  AccidentRuns accidents;
};

/// Runs a train over each route, and looks closer wherever the interlocking would then allow
/// something that endangers it. What it finds is real; that it finds nothing proves nothing.
Trials run_trials(const Plan& plan);

}  // namespace railproof
