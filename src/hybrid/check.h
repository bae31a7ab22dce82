#pragma once

#include <vector>

#include "engine/check.h"
#include "hybrid/formula.h"

namespace railproof::hybrid {

/// Proves or refutes each entry by itself.
Result check(const std::vector<Entry>& entries, const CheckOptions& options);

}  // namespace railproof::hybrid
