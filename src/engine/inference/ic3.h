#pragma once

#include <optional>
#include <vector>

#include "engine/inference/atoms.h"
#include "engine/inference/lemmas.h"

namespace railproof {

/// Property-directed reachability with universal quantifiers (Karbyshev et al., 2015), on states
/// described by the atoms. `known` holds in all reachable states, and is inductive. The result
/// makes the goals inductive together with it. There is none if the budget ends, or if the atoms
/// cannot tell an initial state from one that leads to a failure.
std::optional<std::vector<Term>> strengthen_by_ic3(Solver& solver, Oracle& oracle,
                                                   const System& system,
                                                   const std::vector<Atom>& atoms,
                                                   const Goals& goals,
                                                   const std::vector<Term>& known);

}  // namespace railproof
