#pragma once

#include <map>
#include <vector>

#include "rail/plan/interlocking.h"

namespace railproof {

/// For some hazards, actions whose last one is such an accident.
using AccidentRuns = std::map<Hazard, std::vector<Action>>;

struct Exploration {
  /// Each is a shortest one.
  AccidentRuns runs;
  std::size_t states = 0;
  /// Whether it saw every state.
  bool is_complete = false;
};

struct SearchScope {
  /// At a time.
  std::size_t most_trains;
  std::size_t most_states;
  /// If given, the only requests, cancellations and entries.
  std::optional<std::vector<Action>> commands;
  /// Runs go on after a derailment or a run-through.
  bool goes_on = false;
};

/// Visits the states that follow on `start`, breadth first.
Exploration explore(const Interlocking& start, const SearchScope& scope);
/// From the plan's start, with as many states as memory allows.
Exploration explore(const Plan& plan, std::size_t most_trains, bool goes_on = false);

}  // namespace railproof
