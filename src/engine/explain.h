#pragma once

#include <string>
#include <vector>

#include "engine/discharge.h"

namespace railproof {

/// Records which axioms, assumptions and properties each proof used, and which of them none did.
/// The attempts are all proofs, and correspond to the result's obligations.
void explain(const System& system, const std::vector<Attempt>& attempts, const Resources& resources,
             Result& result);

}  // namespace railproof
