#pragma once

#include "read/rail/expressions.h"
#include "read/rail/processes.h"
#include "system/composition.h"

namespace railproof::spec {

/// A `transition` declaration. Its assignments become one case-defined update for each variable.
Part read_transition(const ast::Transition& declaration, Expressions& expressions,
                     const Processes& processes);

}  // namespace railproof::spec
