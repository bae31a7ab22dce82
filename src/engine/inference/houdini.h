#pragma once

#include <cstddef>
#include <vector>

#include "engine/inference/atoms.h"
#include "engine/inference/lemmas.h"
#include "engine/inference/reachable_states.h"

namespace railproof {

/// The size of candidate clauses.
struct ClauseShape {
  std::size_t variables;
  std::size_t literals;
};

/// Houdini over all clauses of the atoms up to a shape that hold in the reachable `states`, led by
/// the goals: a candidate joins `set` only once it is needed to exclude a state from which a step
/// fails. If no candidate excludes that state, its successor discards the candidates that it
/// breaks. Returns whether the set became inductive.
bool strengthen_by_houdini(Solver& solver, LemmaSet& set, ReachableStates& states,
                           const std::vector<Atom>& atoms, ClauseShape shape);

}  // namespace railproof
