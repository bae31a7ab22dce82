#pragma once

#include <string>
#include <vector>

#include "engine/result.h"
#include "engine/solver.h"
#include "system/obligations.h"

namespace railproof {

/// An obligation and what came of it.
struct Attempt {
  Obligation obligation;
  Reply reply;

  bool is_proved() const { return reply.answer == Answer::Unsat; }
  bool is_refuted() const { return reply.answer == Answer::Sat; }
  /// After a proof: the labels of the premises on which it rests; see `needed_premises`.
  std::vector<std::string> leaned_on(Solver& solver, bool minimal) const;
  /// Takes premises that the proof does not lean on out of its problem, with their instances.
  void leave_out(const std::vector<std::string>& labels);
  /// `with_fragment` adds why the obligation is decidable or not.
  ObligationResult summary(bool with_fragment) const;
};

/// Takes the `lemmas` out of a proof, if it leans on none of them. Else it returns those on which
/// it does.
std::vector<std::string> do_without(Attempt& proof, const std::vector<std::string>& lemmas,
                                    Solver& solver);

Query query_for(const Obligation& obligation);

/// Decides each obligation. No model that it returns leaves a goal undefined.
std::vector<Attempt> discharge(std::vector<Obligation> obligations, const Resources& resources);

/// A model of a refuted obligation that is as easy to read as can be found.
Structure simplest_model(const Attempt& refuted, const Resources& resources);

/// What to tell the user of an undecided obligation.
std::string why_undecided(const Attempt& attempt);

}  // namespace railproof
