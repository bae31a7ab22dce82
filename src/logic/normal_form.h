#pragma once

#include <functional>
#include <optional>

#include "logic/term.h"

namespace railproof {

/// A formula without quantifiers as conjunctions and disjunctions of literals. Nonlinear
/// comparisons become `<`, `<=` or `=` without negation and, if they are small, without
/// conditionals.
Term negation_normal_form(Term formula);

/// Tells whether a term is certainly positive (1), certainly negative (-1), or neither (0).
using SignOracle = std::function<int(Term)>;

/// The comparison multiplied out, with zero on one side. Divisions are cleared if the signs of all
/// their divisors are known; else it is returned as it is.
Term without_divisions(Term comparison, const SignOracle& sign_of);

}  // namespace railproof
