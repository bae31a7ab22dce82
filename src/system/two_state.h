#pragma once

#include "system/system.h"

namespace railproof {

/// Gives a transition its meaning from one formula over the states before and after it. Parts that
/// need no primed symbol become guards, and those that define a changed variable become its update,
/// which is what simulation and weakest preconditions work best with.
void add_relation(Transition& transition, Term relation);

}  // namespace railproof
