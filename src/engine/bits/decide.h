#pragma once

#include <optional>
#include <vector>

#include "engine/bits/certificate.h"
#include "engine/bits/simulation.h"
#include "engine/queries.h"

namespace railproof::bits {

/// A goal that is neither proved nor has a path is undecided.
struct Outcomes {
  std::vector<bool> proved;
  std::vector<std::optional<Path>> paths;
  /// One induction for all that are proved.
  Confirmation proof;
};

struct Limits {
  /// For the simulation, and for each goal.
  Work work = std::numeric_limits<Work>::max();
  /// Once one goal has a path, the others are left.
  bool stops_at_path = false;
  bool only_simulates = false;
};

/// For a machine without inputs: simulation, Houdini on what survives it, then IC3 from there.
Outcomes decide(Machine& machine, const std::vector<Goal>& goals, const Templates& templates,
                const Resources& resources, const Limits& limits = {});

struct Candidates {
  /// Those that a sound design has, and those that only some have.
  std::vector<Wire> expected;
  std::vector<Wire> possible;
};

/// A proof of all the goals from those candidates that are inductive, if they are enough. Each must
/// hold at the start.
std::optional<Confirmation> prove_by_induction(Machine& machine, const std::vector<Goal>& goals,
                                               const Candidates& candidates,
                                               const Resources& resources);

}  // namespace railproof::bits
