#pragma once

#include <string>
#include <vector>

#include "engine/queries.h"
#include "hybrid/path.h"
#include "support/diagnostic.h"

namespace railproof::hybrid {

/// One conjunct of a goal, and what came of it.
struct Obligation {
  /// What it is for. The last three concern the invariant of a loop.
  enum class Role { Claim, Entry, Step, Exit };

  Goal goal;
  Role role;
  Reply reply;

  bool is_proved() const { return reply.answer == Answer::Unsat; }
};

struct ProofAttempt {
  /// If all are proved, so is the claim.
  std::vector<Obligation> obligations;
  /// Divisors and radicands that were not shown safe, and proofs by one solver configuration.
  std::vector<Warning> warnings;

  bool is_proof() const;
};

/// Tries to prove the claim, by solutions of flows, differential invariants and loop invariants.
ProofAttempt attempt_proof(const Entry& entry, const Resources& resources);

}  // namespace railproof::hybrid
