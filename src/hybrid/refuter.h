#pragma once

#include <optional>
#include <string>

#include "engine/queries.h"
#include "engine/run.h"
#include "hybrid/formula.h"
#include "hybrid/prover.h"

namespace railproof::hybrid {

struct Search {
  /// From an initial state to one that breaks the claim.
  std::optional<Run> run;
  /// Without a run: the limits at which the search ended, in words.
  std::string limits;
};

/// Looks for a run within a budget. Those that take the branches of the failed obligation are tried
/// first.
Search find_violation(const Entry& entry, const Obligation& failed, const Resources& resources);

}  // namespace railproof::hybrid
