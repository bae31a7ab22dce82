#pragma once

#include <vector>

#include "hybrid/formula.h"

namespace railproof::hybrid {

/// Candidate invariants of a flow with drag and a clock: a speed is no greater than it would be
/// without the drag, and nor is the position that it drives. Like any candidate, each must be
/// proved.
std::vector<Term> comparisons_without_drag(const Program& flow);

}  // namespace railproof::hybrid
