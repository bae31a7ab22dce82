#pragma once

#include <vector>

#include "support/diagnostic.h"
#include "system/system.h"

namespace railproof {

/// A sign that a proof may hold for the wrong reason. It is borne out if `problem` has a model.
struct Doubt {
  Problem problem;
  Warning warning;
};

/// The transition can happen from a state within the invariants if this has a model.
Problem can_happen(const System& system, const Transition& transition);

/// That the transition may block, leaves part of a function open, or is held back by an assumption.
std::vector<Doubt> doubts_about(const System& system, const Transition& transition);

}  // namespace railproof
