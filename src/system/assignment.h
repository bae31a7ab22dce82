#pragma once

#include "system/data.h"
#include "system/system.h"

// A transition's updates, built up one assignment after the other.

namespace railproof {

/// Gives the variable this value where `hit` holds, over all earlier assignments. Both terms are
/// over `parameters_of(variable)`.
void overwrite(Transition& transition, Symbol variable, Term hit, Term value);

/// The parts of `place`, each a variable with its arguments, paired with their new values. Fields
/// that do not count in `value` may keep what they hold.
std::vector<std::pair<Term, Term>> assigned_parts(const Datum& place, const Datum& value);

}  // namespace railproof
