#pragma once

#include <optional>
#include <vector>

#include "hybrid/formula.h"
#include "hybrid/store.h"
#include "logic/polynomial.h"

namespace railproof::hybrid {

/// Differential equations that start in some state. All else is constant during the flow.
class Dynamics {
 public:
  Dynamics(const Program& flow, Store start);

  const std::vector<Term>& variables() const { return variables_; }
  /// The term with the flowing variables left as they are, and all others as in the start state.
  Term along(Term term) const { return constants_(term); }
  /// A term `along` the flow as a polynomial in the flowing variables, if it is one. That may rest
  /// on constant divisors not being zero, which is added to `conditions`.
  std::optional<Polynomial> polynomial(Term term, std::vector<Term>& conditions) const;
  /// The rate of change of such a polynomial. A rate that is no polynomial stands in it as an
  /// unknown.
  Polynomial derivative(const Polynomial& polynomial, std::vector<Term>& conditions) const;

 private:
  bool flows(Term term) const;
  Term with_reciprocals(Term term, std::vector<Term>& conditions) const;

  std::vector<Term> variables_;
  std::vector<Term> rates_;
  Store constants_;
};

/// False in a state that is on the border of the domain and heads out of it.
Term may_advance(const Program& flow, const Store& start);

/// The exact solution of a flow.
struct Solution {
  /// The state after the duration.
  Store end;
  /// Without these the solution may be wrong: divisors that must not be zero.
  Term conditions;
  /// The duration is not negative, and the domain holds at its start and its end.
  Term at_both_ends;
  /// The domain holds in between, as far as that does not follow.
  Term throughout;
};

/// There is one if every variable is a polynomial in time.
std::optional<Solution> solve(const Program& flow, const Store& start, Term duration,
                              Unknowns& unknowns);

}  // namespace railproof::hybrid
