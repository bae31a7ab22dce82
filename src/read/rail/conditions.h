#pragma once

#include <vector>

#include "system/system.h"

// How side conditions travel outwards through an expression.

namespace railproof::spec {

using Conditions = std::vector<SideCondition>;

/// Adds those that are not plainly true or there already.
void merge(Conditions& target, const Conditions& more);

SideCondition not_zero(Term divisor, const Span& where);

/// The conditions of a part that only counts where `guard` holds.
Conditions guarded(Term guard, const Conditions& conditions);

/// The conditions of a part inside a binder of these variables.
Conditions generalised(const std::vector<Term>& variables, const Conditions& conditions);

}  // namespace railproof::spec
