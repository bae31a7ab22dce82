#pragma once

#include <set>
#include <vector>

#include "logic/polynomial.h"

// The algebra of cylindrical decomposition (Collins 1975, with Hong's projection of 1990).

namespace railproof {

/// Monic, and none constant.
using PolynomialSet = std::set<Polynomial>;

void include(PolynomialSet& set, const Polynomial& polynomial);

/// Polynomials without `unknown` such that, wherever their signs stay the same, the real roots of
/// the given ones in `unknown` keep their number and order.
PolynomialSet project(const PolynomialSet& polynomials, Term unknown);

/// A list that includes the real roots of a polynomial in `unknown`. Its other unknowns must be
/// irrational numerals. Throws `LimitExceeded` where that is too hard.
std::vector<Number> root_candidates(const Polynomial& polynomial, Term unknown);

}  // namespace railproof
