#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "engine/simulation/exploration.h"

namespace railproof {

/// States of small instances, for testing candidate invariants; the same ones every time. They stay
/// in the simulator's form, in which a test is quick, so there can be many.
class ReachableStates {
 public:
  ReachableStates(Solver& solver, const System& system);

  /// Adds states for as long as the solver's allowance lasts.
  void explore();
  std::size_t size() const;
  /// A few from all over.
  std::vector<Structure> some() const;
  /// One in which the formula is false.
  std::optional<Structure> breaking(Term formula);
  /// The states after this one, which need not be reachable. The run ends where it finds no step.
  std::vector<Structure> after(const Structure& start, std::size_t steps);

 private:
  struct Explored {
    simulation::Explorer explorer;
    std::vector<simulation::StatePtr> states;
  };

  Explored* next_instance();

  Solver& solver_;
  const System& system_;
  simulation::Simulators simulators_;
  std::deque<Explored> instances_;
  std::size_t turns_ = 0;
};

}  // namespace railproof
