#pragma once

#include <cstddef>
#include <vector>

#include "system/trace.h"

namespace railproof {

/// The runs of a fixed number of steps from an initial state, over any number of elements. Each
/// state has its own copy of the variables, defined by cases on the transition that led to it.
class Unrolling {
 public:
  /// The system has a transition, unless `steps` is zero.
  Unrolling(const System& system, std::size_t steps);

  const Problem& problem() const { return problem_; }
  /// The formula about the state after so many steps.
  Term at(std::size_t step, Term formula) const { return rename_symbols(formula, states_.at(step)); }
  /// That the last step is one of these.
  Term ends_with(const std::vector<const Transition*>& transitions) const;
  Trace trace_in(const Structure& model) const;

 private:
  void add_step();
  Term choice(std::size_t step) const;
  Term takes(std::size_t step, const Transition& transition) const;

  const System& system_;
  std::vector<SymbolMap> states_;
  Problem problem_;
};

}  // namespace railproof
