#pragma once

#include <vector>

#include "hybrid/prover.h"
#include "logic/traverse.h"

namespace railproof::hybrid {

/// Numbers to try for the parameters: first those with which the obligation fails, then a fixed
/// spread of powers of two. In most samples, the variables that its step leaves alone start at
/// zero.
std::vector<TermMap> parameter_samples(const Obligation& failed,
                                       const std::vector<Term>& variables);

}  // namespace railproof::hybrid
