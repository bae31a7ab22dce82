#pragma once

#include <string>
#include <vector>

#include "engine/discharge.h"

namespace railproof {

/// The attempts on a property and on all that its proof leans on.
std::vector<Attempt> attempts_behind(const std::string& property,
                                     const std::vector<Attempt>& attempts,
                                     const Resources& resources);

/// Records which axioms, assumptions and properties each proof used, and which of them none did.
/// The attempts are all proofs, and correspond to the result's obligations.
void explain(const System& system, const std::vector<Attempt>& attempts, const Resources& resources,
             Result& result);

}  // namespace railproof
