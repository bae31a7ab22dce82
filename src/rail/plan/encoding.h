#pragma once

#include <map>
#include <vector>

#include "engine/bits/simulation.h"
#include "rail/plan/plan.h"

namespace railproof {

/// A plan with any number of trains, as bits. Trains have no identity: a long one is a chain of
/// occupied places with a link from each to the next. They vanish as they come to an exit.
/// Accidents are the dangers of the goals.
struct Encoding {
  /// With `goes_on`, a derailment or a run-through is also an event, so that what can follow on it
  /// is in the machine. Trains that collide stay where they were, which needs no event.
  explicit Encoding(const Plan& scheme, bool goes_on = false);

  /// Some part of a train is there.
  Wire present(Id place);
  Wire occupied(const Ids& tracks);
  /// The train there reaches on to a further place.
  Wire reaches_on(Id place);
  /// The front of a train that can still move is at the place.
  Wire driver_at(Id place);
  Wire lying(const Lies& lies);
  /// The route holds all its locks, and its signal is green.
  Wire is_set(Id route_id);

  const Plan& plan;
  bits::Machine machine;
  /// One for each of the machine's events.
  std::vector<Action> actions;
  /// In the order of `all_hazards`.
  std::vector<bits::Goal> goals;

  // The state by place, signal, point, lock and route; `low` where no bit is needed. The aspect of
  // an automatic signal is no bit, but follows from the others.
  std::vector<Wire> train;
  std::vector<Wire> halted;
  std::vector<Wire> green;
  std::vector<Wire> reverse;
  std::vector<Wire> locked;
  std::vector<Wire> latched;
  std::vector<Wire> noted;
  /// By place, and then by the place ahead or behind.
  std::vector<std::map<Id, Wire>> links_ahead;
  std::vector<std::map<Id, Wire>> links_behind;
  /// The one overrun that the rules allow has happened.
  Wire overrun_is_spent = low;
};

/// The clauses from which the invariant of such a plan is usually made.
bits::Templates templates_for(Encoding& encoding);

}  // namespace railproof
