#pragma once

#include <cstddef>
#include <vector>

#include "system/trace.h"

namespace railproof {

/// The runs of a fixed number of steps from an initial state, over any number of elements. Each
/// state has its own copy of the variables, defined by cases on the transition that led to it.
class Unrolling {
 public:
  /// The runs whose last step is among `last_steps`. There is at least one step.
  Unrolling(const System& system, std::size_t steps,
            const std::vector<const Transition*>& last_steps);

  const Problem& problem() const { return problem_; }
  /// The formula about the state after so many steps.
  Term at(std::size_t step, Term formula) const {
    return rename_symbols(formula, states_.at(step));
  }
  Trace trace_in(const Structure& model) const;

 private:
  void add_step(const std::vector<const Transition*>& possible);
  /// Moves `locations_` on by a step, and returns the transitions that can make it.
  std::vector<const Transition*> advance_control();
  Term choice(std::size_t step) const;
  Term takes(std::size_t step, const Transition& transition) const;

  const System& system_;
  std::vector<SymbolMap> states_;
  /// Where control can be in the last state.
  std::vector<Term> locations_;
  Problem problem_;
};

}  // namespace railproof
