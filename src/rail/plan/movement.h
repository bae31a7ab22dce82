#pragma once

#include <optional>
#include <vector>

#include "rail/plan/plan.h"

namespace railproof {

/// A stretch that one train is given at one stroke: by a route, by an automatic signal, or as it
/// enters. In a sound plan each is a linear track of its own for as long as it is in use.
struct Movement : Course {
  /// The signal at its start, unless it is an entry's.
  std::optional<Id> signal;
  /// The request or entry that starts it. An automatic signal's needs none.
  std::optional<Action> command;

  std::optional<Id> route() const {
    return signal && command ? std::optional(command->subject) : std::nullopt;
  }
};

std::vector<Movement> movements_of(const Plan& plan);

}  // namespace railproof
