#pragma once

#include <string>
#include <vector>

#include "engine/bits/machine.h"
#include "engine/queries.h"
#include "engine/result.h"
#include "engine/solver_tasks.h"

namespace railproof::bits {

/// An induction that a search has found. Nothing in it is trusted.
struct Certificate {
  std::vector<Wire> invariant;
  /// The part of the invariant that the obligation of each event, and of each goal, needs.
  std::vector<std::vector<Wire>> for_events;
  std::vector<std::vector<Wire>> for_goals;
};

/// Why no danger is ever met: the clauses are inductive, no danger comes `depth` steps after a
/// state within them, and none comes sooner than that after the start.
struct Argument {
  std::vector<std::vector<Wire>> clauses;
  std::size_t depth = 0;
  /// All that holds even if these gates and state bits take any values in each step.
  std::vector<Wire> cut;
};

struct Confirmation {
  std::vector<ObligationResult> obligations;
  /// The clauses of the invariant, as text.
  std::vector<std::string> invariant;
  Argument argument;

  bool holds() const;
};

/// Puts the induction to Z3. `prefix` goes before the names of the obligations.
Confirmation confirm(Solver& z3, Machine& machine, const std::vector<Goal>& goals,
                     const Certificate& certificate, const std::string& prefix);

/// The same with many obligations, which it shares out among the jobs.
Confirmation confirm(const Resources& resources, Machine& machine, const std::vector<Goal>& goals,
                     const Certificate& certificate);

/// Puts to Z3 that the wire is never true.
ObligationResult confirm_impossible(Solver& z3, const Machine& machine, Wire wire,
                                    ObligationResult about);

}  // namespace railproof::bits
