#pragma once

#include "hybrid/formula.h"
#include "hybrid/store.h"

namespace railproof::hybrid {

enum class Direction { Weaker, Stronger };

/// A first-order formula that the given one implies in that state, or that implies it. It is
/// equivalent if there are no loops and all flows have polynomial solutions. Loops are unrolled a
/// few times, and other flows last no time.
Term approximate(const FormulaPtr& formula, const Store& store, Direction direction,
                 Unknowns& unknowns);

}  // namespace railproof::hybrid
