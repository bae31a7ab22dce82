#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "engine/check.h"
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
  /// The limit that ended the search, unless it went through all runs that were asked for.
  std::string cut_short_by;
};

/// Gets a property's position, and the first run that is found for it.
using RunListener = std::function<void(std::size_t, const Trace&)>;

/// Looks for short runs that break the `open` properties, which induction did not prove: by
/// simulation, then by bounded model checking. With a depth among the options it tries all runs up
/// to that length; without, it spends its budgets. The result has an entry for each property of the
/// system.
std::vector<RunSearch> search_runs(const System& system, const Induction& induction,
                                   const std::vector<std::size_t>& open,
                                   const CheckOptions& options, const RunListener& on_run);

}  // namespace railproof
