#pragma once

#include <string>
#include <vector>

#include "engine/queries.h"
#include "engine/result.h"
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
  /// As it was last put to the solver.
  Problem problem;
  /// It has had all the effort that there is.
  bool is_final = false;

  bool is_proved() const { return reply.answer == Answer::Unsat; }
};

/// One way past some checkpoints: a run can take it if the facts have a model.
struct Passage {
  std::vector<Checkpoint> checkpoints;
  std::vector<Term> facts;
};

struct ProofAttempt {
  /// If all are proved, so is the claim.
  std::vector<Obligation> obligations;
  /// All that the paths to those obligations took.
  std::vector<Passage> passages;
  /// Divisors and radicands that were not shown safe, and proofs by one solver configuration.
  std::vector<Warning> warnings;
  /// What was proved on the way, such as that a flow keeps a formula.
  std::vector<DecidingQuery> lemmas;

  bool is_proof() const;
};

/// Tries to prove the claim, by solutions of flows, differential invariants and loop invariants.
ProofAttempt attempt_proof(const Entry& entry, const Resources& resources);

}  // namespace railproof::hybrid
