#pragma once

#include <vector>

#include "engine/bits/simulation.h"
#include "rail/plan/plan.h"

namespace railproof {

/// A plan with any number of trains, as bits. Trains have no identity, and vanish as they come to
/// an exit. No event of the machine is an accident: those are the dangers of the goals.
struct Encoding {
  explicit Encoding(const Plan& scheme);

  Wire occupied(const Ids& tracks);
  /// A train that can still move is at the place.
  Wire driver_at(Id place);
  /// The route holds all its locks, and its signal is green.
  Wire is_set(Id route_id);

  const Plan& plan;
  bits::Machine machine;
  /// One for each of the machine's events.
  std::vector<Action> actions;
  /// In the order of `all_hazards`.
  std::vector<bits::Goal> goals;

  // The state by place, signal, point, lock and route; `low` where no bit is needed.
  std::vector<Wire> train;
  std::vector<Wire> halted;
  std::vector<Wire> green;
  std::vector<Wire> reverse;
  std::vector<Wire> locked;
  std::vector<Wire> latched;
};

/// The clauses from which the invariant of such a plan is usually made.
bits::Templates templates_for(Encoding& encoding);

}  // namespace railproof
