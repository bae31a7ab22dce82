#pragma once

#include <optional>
#include <vector>

#include "engine/run.h"
#include "rail/plan/plan.h"

namespace railproof {

/// Replays the actions, and tells them in railway words. There is no run unless each action is
/// allowed and the last one is an accident of this kind. Others may come before it.
std::optional<Run> narrate(const Plan& plan, const std::vector<Action>& actions, Hazard hazard);

}  // namespace railproof
