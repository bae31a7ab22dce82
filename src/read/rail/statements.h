#pragma once

#include "read/rail/expressions.h"
#include "read/rail/processes.h"
#include "system/composition.h"

namespace railproof::spec {

/// A `transition` declaration of this component. Its assignments become one case-defined update for
/// each variable.
Part read_transition(const ast::Transition& declaration, const std::string& component,
                     Expressions& expressions, const Processes& processes);

/// Makes the arguments of a transition.
Term argument_named(const std::string& name, const Type& type);

}  // namespace railproof::spec
