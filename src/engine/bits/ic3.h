#pragma once

#include <optional>
#include <vector>

#include "engine/bits/machine.h"
#include "solver/context.h"

namespace railproof::bits {

/// It has neither if the context was exhausted.
struct Ic3Outcome {
  /// Inductive together with what was known, and they exclude the danger.
  std::optional<std::vector<Wire>> lemmas;
  std::optional<Path> path;
};

/// IC3 (Bradley, 2011), asking about one event at a time. `known` is an inductive invariant.
Ic3Outcome run_ic3(Machine& machine, Context& context, Wire danger, const std::vector<Wire>& known);

}  // namespace railproof::bits
