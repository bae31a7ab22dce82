#pragma once

#include <vector>

#include "logic/structure.h"
#include "system/system.h"

namespace railproof {

/// States of a system and the steps between them.
struct Trace {
  struct Step {
    const Transition* transition;
    std::vector<Value> arguments;
  };

  /// Each interprets the constants, variables and inputs by their own symbols.
  std::vector<Structure> states;
  /// One fewer than the states.
  std::vector<Step> steps;
};

/// One state out of a model in which `copies` stand for some of the system's symbols.
Structure state_in(const Structure& model, const System& system, const SymbolMap& copies = {});

/// The step that a model of `step_of` describes.
Trace step_in(const Structure& model, const System& system, const Transition& transition);

/// For how many states the evaluator finds that the trace keeps the axioms and assumptions, starts
/// within `start`, and follows the transitions.
std::size_t replayed_states(const Trace& trace, const System& system, const Problem& start);
/// Whether it does so to its end, where `broken` is defined and false.
bool replays(const Trace& trace, const System& system, const Problem& start, const Clause& broken);

}  // namespace railproof
