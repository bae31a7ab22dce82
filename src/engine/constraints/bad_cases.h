#pragma once

#include <vector>

#include "engine/constraints/elimination.h"
#include "engine/solver.h"
#include "system/system.h"

namespace railproof {

/// Reasons about bad cases, given the axioms that speak of the parameters alone.
class BadCases {
 public:
  BadCases(Solver& solver, const System& system, const std::vector<Symbol>& parameters);

  void add_axiom(Term axiom) { axioms_.push_back(axiom); }
  /// The formulas of the problem but for those axioms.
  std::vector<Term> beyond_parameters(const Problem& problem) const;
  /// Free variables stand for any values.
  bool follows(const std::vector<Term>& hypotheses, Term goal);
  /// Drops needless literals, and puts a variable's bound for it where that loses nothing.
  void simplify(BadCase& bad);
  /// Proves that the formulas hold throughout the case, with its witnesses and the model's
  /// relations.
  bool always_breaks(const BadCase& bad, const std::vector<Term>& formulas, const Structure& model);

 private:
  void drop_implied_literals(BadCase& bad);
  bool fix_a_variable(BadCase& bad);

  Solver& solver_;
  const std::vector<Symbol>& parameters_;
  std::vector<Term> axioms_;
};

/// The axiom that rules a case out.
Term exclusion_of(const BadCase& bad);

}  // namespace railproof
