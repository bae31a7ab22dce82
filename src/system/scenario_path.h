#pragma once

#include "system/system.h"

namespace railproof {

/// One way to take the step of a scenario's line.
struct StepChoice {
  Transition transition;
  /// What the line asks beside the transition's own conditions.
  std::vector<Term> conditions;
};

/// What a line that is no step asks of the state.
Term condition_of(const Scenario::Line& line);
std::vector<StepChoice> choices_of(const System& system, const Scenario::Line& line);

/// The runs that follow the first `lines` of a scenario. Unlike an `Unrolling`, it only copies the
/// system's formulas from state to state, so that a small checker can build it again.
Problem path_problem(const System& system, const Scenario& scenario, std::size_t lines);

}  // namespace railproof
