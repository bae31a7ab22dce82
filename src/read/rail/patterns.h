#pragma once

#include "read/rail/expressions.h"
#include "system/timing.h"

namespace railproof::rail {

/// The pieces of a `never` declaration. `known` has all that is declared so far.
Pattern read_pattern(const Syntax& pieces, Expressions& expressions, const System& known,
                     std::vector<SideCondition>& conditions);

/// The names of the events in them.
std::vector<const Syntax*> events_named_in(const Syntax& pieces);

}  // namespace railproof::rail
