#pragma once

#include <map>
#include <vector>

#include "rail/plan/interlocking.h"

namespace railproof {

struct Exploration {
  /// A shortest run to each hazard that can be the first of one.
  std::map<Hazard, std::vector<Action>> runs;
  std::size_t states = 0;
  /// Whether it saw every state.
  bool is_complete = false;
};

/// Visits the states with at most so many trains at a time, breadth first. With `only_at`, an
/// accident on another track ends a run but is not recorded.
Exploration explore(const Plan& plan, std::size_t most_trains, std::optional<Id> only_at = {});

}  // namespace railproof
