#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "engine/queries.h"
#include "system/trace.h"

namespace railproof {

/// Searches small instances for runs of at most `longest` steps that break the targets. `on_run`
/// gets a target's position and a run that has been shortened, rounded and replayed, at most once
/// for each. Without a limit on its `work`, that depends on whether a safety claim is still open.
void find_runs_by_simulation(const System& system, const std::vector<const Property*>& targets,
                             std::size_t longest, const Resources& resources,
                             const std::function<void(std::size_t, Trace)>& on_run,
                             std::optional<Work> work = {});

/// A replayed random run of so many steps, or fewer if it finds no way to go on. Sorts without a
/// size get two elements, or another number if the axioms ask for that. Empty if it finds no
/// initial state.
std::optional<Trace> random_run(const System& system, const SortSizes& sizes, std::size_t steps,
                                unsigned seed, const Resources& resources);

}  // namespace railproof
