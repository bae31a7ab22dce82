#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "engine/induction.h"
#include "system/trace.h"

namespace railproof {

/// What a search for runs found out about one property.
struct RunSearch {
  /// No run with fewer steps than this breaks the property.
  std::size_t safe_below = 0;
  /// A run that breaks it, replayed by the evaluator. It is a shortest one if it has `safe_below`
  /// steps.
  std::optional<Trace> trace;
};

/// Looks for shortest runs that break the `wanted` properties, of those that induction left open.
/// With a `depth` it tries all runs up to that length; without, it spends a small budget.
/// The result has an entry for each property of the system.
std::vector<RunSearch> search_runs(const System& system, const Induction& induction,
                                   const std::vector<std::size_t>& wanted,
                                   std::optional<std::size_t> depth, const Resources& resources);

}  // namespace railproof
