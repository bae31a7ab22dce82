#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "engine/run.h"
#include "hybrid/path.h"
#include "logic/structure.h"

namespace railproof::hybrid {

/// A run with numbers, whether from a model or from a simulation.
struct Trajectory {
  /// The value of a term or formula over the program variables, if it has one.
  using State = std::function<std::optional<Run::Field::Entry>(Term)>;
  /// What happened in one round of a loop, or outside loops.
  struct Stretch {
    std::vector<std::string> decisions;
    Run::Bindings choices;
    State end;
  };

  State start;
  std::vector<Stretch> stretches;
};

Trajectory trajectory_of(const Path& path, const Structure& model);

/// The trajectory as a report shows it. `broken` is false at its end.
Run describe(const Trajectory& trajectory, Term broken, const Entry& entry, bool from_start);

}  // namespace railproof::hybrid
