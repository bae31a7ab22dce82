#pragma once

#include <optional>
#include <vector>

#include "logic/structure.h"
#include "solver/context.h"

namespace railproof {

struct QuantifiedAnswer {
  Answer answer = Answer::Unknown;
  /// With `Sat`, what could be read of Z3's model. It has not been checked.
  std::optional<Structure> candidate;
  /// With `Unsat`: it is nonlinear, and no second configuration could decide.
  bool unconfirmed = false;
};

/// Whether they are made of polynomials over real constants and variables alone.
bool is_real_algebra(const std::vector<Term>& formulas);

/// Puts the formulas to Z3's own quantifier engines, in two configurations.
QuantifiedAnswer ask_quantifier_engine(Context& context, const std::vector<Term>& formulas,
                                       Budget budget);

}  // namespace railproof
