#pragma once

#include <vector>

#include "engine/inference/inference.h"

namespace railproof {

/// Lemmas that prove the system under some simple condition on the parameters. Empty if none are
/// found. The condition itself is left to `derive_constraints`, which gives the weakest for them.
std::vector<Term> lemmas_under_a_guess(const System& system, const std::vector<Symbol>& parameters,
                                       const Resources& resources);

}  // namespace railproof
