#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "engine/induction.h"

namespace railproof {

/// The verdicts on the `wanted` properties. For those that induction left open it searches for
/// runs (see `search_runs`), and else shows the step that fails.
std::vector<Finding> judge_properties(const System& system, const Induction& induction,
                                      const std::vector<std::size_t>& wanted,
                                      std::optional<std::size_t> depth, const Resources& resources);

}  // namespace railproof
