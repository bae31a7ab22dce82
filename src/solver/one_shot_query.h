#pragma once

#include <vector>

#include "logic/purifier.h"
#include "solver/z3_solver.h"

namespace railproof {

/// Ground formulas put to a fresh solver. For nlsat, which knows numbers alone, functions are
/// purified away and elements become reals that are only compared.
class OneShotQuery {
 public:
  /// `wanted` has the terms whose values will be asked for.
  OneShotQuery(Context& context, Configuration configuration, const std::vector<Term>& formulas,
               const std::vector<Term>& wanted);

  /// `NlsatReduced` gives `Unknown` where it would only repeat `Nlsat`.
  Answer check(Budget budget) { return is_repetition_ ? Answer::Unknown : solver_.check(budget); }
  /// As `Z3Solver::value`.
  Value value(Term term);

 private:
  Term for_solver(Term term);
  Term with_elements_as_reals(Term pure);

  Z3Solver solver_;
  bool numbers_only_;
  Purifier purifier_;
  TermMap reals_;
  /// The constants that a symmetry lets us choose.
  TermMap fixed_;
  bool is_repetition_ = false;
  std::vector<Value> elements_;
};

}  // namespace railproof
