#pragma once

#include "read/rail/expressions.h"
#include "system/timing.h"

namespace railproof::spec {

/// The pieces of a `never` declaration. `known` has all that is declared so far.
Pattern read_pattern(const ast::Never& never, Expressions& expressions, const System& known,
                     std::vector<SideCondition>& conditions);

/// The names of the events in them.
std::vector<ast::Name> events_named_in(const ast::Never& never);

}  // namespace railproof::spec
