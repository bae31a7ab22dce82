#pragma once

#include "logic/term.h"

namespace railproof {

/// Whether a formula without quantifiers is true whatever its atoms are, once comparisons such as
/// `x < x + 1` are settled. It asks no solver, and says no where that takes many cases.
bool is_tautology(Term formula);

}  // namespace railproof
