#pragma once

#include <vector>

#include "logic/traverse.h"

namespace railproof {

/// Numbers for some real constants of these ground formulas, such that the formulas have a model
/// with those numbers if they have any.
TermMap without_loss_of_generality(const std::vector<Term>& formulas);

}  // namespace railproof
