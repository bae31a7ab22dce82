#pragma once

#include <vector>

#include "engine/simulation/simulator.h"

namespace railproof {

/// Reachable states as structures, for testing candidate invariants; the same ones every time.
class RandomWalks {
 public:
  RandomWalks(Solver& solver, const System& system)
      : solver_(solver), simulators_(system, solver) {}

  /// An initial state of a small instance and those after it; none if it finds no start.
  std::vector<Structure> from_start(std::size_t steps);
  /// The states after this one. The run ends early where it finds no step.
  std::vector<Structure> after(const Structure& start, std::size_t steps);

 private:
  std::vector<Structure> walk(simulation::Simulator& simulator, simulation::StatePtr state,
                              std::size_t steps);

  Solver& solver_;
  simulation::Simulators simulators_;
};

}  // namespace railproof
