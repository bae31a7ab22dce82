#pragma once

#include <functional>

#include "engine/simulation/simulator.h"

namespace railproof::simulation {

/// The end of a run to a state that `is_goal` accepts, as `last` is, with as few steps and as round
/// numbers as it finds while the allowance lasts.
StatePtr tidied(Simulator& simulator, StatePtr last,
                const std::function<bool(const State&)>& is_goal, const Allowance& allowance);

}  // namespace railproof::simulation
