#pragma once

#include <optional>
#include <vector>

#include "hybrid/counterexample.h"
#include "hybrid/enclosure.h"

namespace railproof::hybrid {

/// One step of a way through a claim, with all its choices made.
struct Move {
  enum class Kind {
    Start,   ///< `term` is a variable with `number` for its initial value
    Choose,  ///< it is given that value by `:= *` or a quantifier
    Test,    ///< `term` must hold
    Assign,
    Flow,  ///< for the duration `number`
    Branch,
    LoopHead,
  };

  Kind kind;
  std::optional<Term> term;
  const Program* program = nullptr;
  double number = 0;
};

/// The run that makes these moves from `start`, if exact bounds show that it exists: every test
/// holds, and every flow stays in its domain. This is what confirms a simulation.
std::optional<Trajectory> replay(const std::vector<Move>& moves, const Enclosure& start);

}  // namespace railproof::hybrid
