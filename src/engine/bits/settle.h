#pragma once

#include <optional>
#include <vector>

#include "engine/bits/certificate.h"
#include "engine/bits/simulation.h"
#include "engine/queries.h"

namespace railproof::bits {

/// A goal that is neither proved nor has a path is undecided.
struct Settlement {
  std::vector<bool> proved;
  std::vector<std::optional<Path>> paths;
  /// One induction for all that are proved.
  Confirmation proof;
};

/// For a machine without inputs: simulation, Houdini on what survives it, then IC3 from there.
Settlement settle(Machine& machine, const std::vector<Goal>& goals, const Templates& templates,
                  const Resources& resources);

}  // namespace railproof::bits
