#pragma once

#include <vector>

#include "engine/constraints/implicant.h"
#include "logic/traverse.h"

namespace railproof {

/// A case in which the kept symbols allow a counterexample: all `literals` hold, for some values of
/// their free variables.
struct BadCase {
  std::vector<Term> literals;
  /// The numeric applications of other symbols, each with the variable that stands for it.
  std::vector<std::pair<Term, Term>> cells;
  /// Values for the variables that are gone, each in terms of later ones and of those that remain.
  std::vector<std::pair<Term, Term>> witnesses;

  /// Puts a term for a variable.
  void fix(Term variable, Term value);
};

/// Eliminates the numbers that are not kept, by Fourier and Motzkin's method. The model decides the
/// signs of coefficients. A number remains if it is an argument of a kept function, or not linear.
BadCase eliminate(const Implicant& implicant, const std::vector<Symbol>& kept);

/// The comparison solved for a constant if that is easy; else multiplied out, without minus signs.
Term readable(Term literal);

}  // namespace railproof
