#pragma once

#include "engine/simulation/instance.h"
#include "system/trace.h"

// Between the simulator's states and the structures that the solver and the evaluator know.

namespace railproof::simulation {

/// Empty if a number is too large or irrational. The model has the instance's sizes.
std::optional<State> state_from(const Instance& instance, const Structure& model);
/// The run that led to the state, from its first state on.
Trace trace_to(const State& state);
Structure structure_of(const State& state);

}  // namespace railproof::simulation
