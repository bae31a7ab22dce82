#pragma once

#include <vector>

#include "hybrid/arithmetic.h"
#include "hybrid/flow.h"
#include "hybrid/path.h"

namespace railproof::hybrid {

/// Moves the path to an arbitrary moment of a flow. There the domain holds, and each candidate that
/// is shown to hold throughout, given the others that are (differential cuts). One is shown by the
/// domain alone, by the sign of its derivative, or as a Darboux polynomial, perhaps with one of the
/// `cofactors`.
void abstract_flow(Path& path, const Program& flow, const std::vector<Term>& candidates,
                   const std::vector<Term>& cofactors, Arithmetic& arithmetic, Unknowns& unknowns);

}  // namespace railproof::hybrid
