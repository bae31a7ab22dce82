#pragma once

#include <vector>

#include "locality/reduction.h"

namespace railproof {

/// Equations that give as many of the numeric `terms` as the instances allow a round value,
/// earlier terms first.
std::vector<Term> choose_round_values(GroundSolver& solver, const std::vector<Term>& terms);

/// The numeric constants on which it depends whether the clauses over numbers can be met.
std::vector<Term> shape_parameters(const Reduction& reduction);

/// All numeric applications of the instances, constants first.
std::vector<Term> numeric_terms(const Reduction& reduction);

}  // namespace railproof
