#pragma once

#include <vector>

#include "logic/circuit.h"

namespace railproof::bits {

/// The parts of a wire read as a conjunction.
std::vector<Wire> conjuncts_of(const Circuit& circuit, Wire wire);
/// The same for a disjunction.
std::vector<Wire> disjuncts_of(const Circuit& circuit, Wire wire);

/// What must be shown of a lemma after a step if it held before: those of its conjuncts that the
/// step changes, as they read after it.
std::vector<Wire> changed_by(Circuit& circuit, Wire lemma, Rewiring& step);

}  // namespace railproof::bits
