#pragma once

#include <vector>

#include "logic/term.h"
#include "solver/context.h"

namespace railproof {

/// Asks Z3 about formulas that have only Boolean constants. Only the context's clock limits it.
Answer decide_propositional(Context& context, const std::vector<Term>& formulas);

}  // namespace railproof
