#pragma once

#include <optional>
#include <vector>

#include "engine/solver.h"
#include "system/trace.h"

namespace railproof {

/// Answers the many small questions of a search for invariants.
class Oracle {
 public:
  struct Reply {
    Answer answer = Answer::Unknown;
    /// With `Sat`: one state, or those before and after the step.
    std::vector<Structure> states;
    /// With `Unsat`: the hypotheses that it may rest on.
    std::vector<Term> used;
    /// With `Unsat`: the goals that suffice for it.
    std::vector<Term> core;
  };

  Oracle(Solver& solver, const System& system) : solver_(solver), system_(system) {}

  /// Is there an initial state with all the goals?
  Reply initially(const std::vector<Term>& goals);
  /// Is there any state with the hypotheses and the goals?
  Reply within(const std::vector<Term>& hypotheses, const std::vector<Term>& goals);
  /// Does the transition lead from a state with the hypotheses to one with the goals?
  Reply step(const Transition& transition, const std::vector<Term>& hypotheses,
             const std::vector<Term>& goals);

  /// Whether the transition can change the formula's truth.
  bool touches(const Transition& transition, Term formula) const;

 private:
  Reply ask(Problem problem, const Transition* transition, const std::vector<Term>& hypotheses,
            const std::vector<Term>& goals);

  Solver& solver_;
  const System& system_;
};

}  // namespace railproof
