#pragma once

#include <vector>

#include "engine/discharge.h"

namespace railproof {

/// After a proof with these attempts: for each assumption of a component, what its proof rests on,
/// and which of the component's properties rest on it.
std::vector<ContractResult> trace_contracts(const System& system,
                                            const std::vector<Attempt>& attempts,
                                            const Resources& resources);

}  // namespace railproof
