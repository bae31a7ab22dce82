// Vacuity detection. A box holds of a program that has no run, so a slip in a premise, a test or a
// domain can make any claim provable. The prover notes each way past each such place. Its facts
// include all real runs, so if none of them has a model, no run gets past.

#include "hybrid/vacuity.h"

#include <fmt/core.h>

#include <algorithm>

#include "hybrid/approximation.h"
#include "hybrid/arithmetic.h"
#include "logic/build.h"
#include "support/statistics.h"

namespace railproof::hybrid {
namespace {

bool includes(const std::vector<Term>& facts, const std::vector<Term>& some) {
  return std::ranges::all_of(some, [&](Term fact) { return contains(facts, fact); });
}

Warning impassable(const Checkpoint& checkpoint, const std::string& title) {
  const auto warning = [&](const char* code, const char* text) {
    return Warning{code, fmt::format("in \"{}\", {}", title, text), checkpoint.where};
  };
  switch (checkpoint.kind) {
    case Checkpoint::Kind::Premise:
      return warning("dead-premise", "this premise never holds, so anything would follow from it");
    case Checkpoint::Kind::Test:
      return warning("dead-test", "no run passes this test, so anything would hold after it");
    case Checkpoint::Kind::FlowStart:
      return warning("dead-flow", "this flow can never run: its domain is false when it starts");
    case Checkpoint::Kind::FlowProgress:
      return warning("dead-flow", "this flow can never run: it leaves its domain at once");
    case Checkpoint::Kind::LoopBody:
      return warning("dead-loop", "no run within the invariants completes a round of this loop");
    case Checkpoint::Kind::Branch: break;
  }
  return warning("dead-branch", "no run within the invariants can take this branch and go on");
}

class PassageChecker {
 public:
  explicit PassageChecker(const Resources& resources) : arithmetic_(resources) {}

  /// Whether a run can take one of them.
  Answer of_any(const std::vector<const Passage*>& passages) {
    for (const Passage* passage : passages) {
      const auto covers = [&](const Passage* other) {
        return includes(other->facts, passage->facts);
      };
      if (std::ranges::any_of(feasible_, covers)) return Answer::Sat;
    }
    for (const Passage* passage : passages) {
      const auto [known, is_new] = answers_.try_emplace(conjunction(passage->facts));
      if (is_new) known->second = arithmetic_.satisfiability(passage->facts);
      if (known->second == Answer::Sat) feasible_.push_back(passage);
      if (known->second != Answer::Unsat) return known->second;
    }
    return Answer::Unsat;
  }

 private:
  Arithmetic arithmetic_;
  std::unordered_map<Term, Answer> answers_;
  std::vector<const Passage*> feasible_;
};

}  // namespace

bool has_contradictory_premises(const Entry& entry, const Resources& resources) {
  if (!entry.claim->is(Formula::Kind::Implies)) return false;
  Unknowns unknowns;
  const Term premises = approximate(entry.claim->parts[0], Path::starting(entry.variables).store,
                                    Direction::Weaker, unknowns);
  return Arithmetic(resources).entails({premises}, truth(false));
}

std::vector<Warning> vacuity_warnings(const Entry& entry, std::vector<Passage> passages,
                                      const Resources& resources) {
  const Phase phase("vacuity");
  std::vector<Checkpoint> checkpoints;
  for (const Passage& passage : passages) {
    for (const Checkpoint& checkpoint : passage.checkpoints) {
      if (!checkpoint.where.text().empty()) add_once(checkpoints, checkpoint);
    }
  }
  std::ranges::stable_sort(checkpoints, {}, &Checkpoint::kind);
  std::vector<Warning> warnings;
  PassageChecker checker(resources);
  for (const Checkpoint& checkpoint : checkpoints) {
    const auto past =
        filtered(mapped(passages, [](const Passage& p) { return &p; }),
                 [&](const Passage* p) { return contains(p->checkpoints, checkpoint); });
    const Answer answer = past.empty() ? Answer::Sat : checker.of_any(past);
    if (answer == Answer::Unknown && checkpoint.kind == Checkpoint::Kind::Premise) {
      warnings.push_back({"consistency-unknown",
                          fmt::format("in \"{}\", these premises got neither a model nor a "
                                      "refutation, and may contradict each other",
                                      entry.title),
                          checkpoint.where});
    }
    if (answer != Answer::Unsat) continue;
    warnings.push_back(impassable(checkpoint, entry.title));
    // What lies behind it needs no warning of its own.
    for (Passage& later : passages) {
      const auto leads_there = [&](const Passage* dead) {
        return includes(later.facts, dead->facts);
      };
      if (checkpoint.kind != Checkpoint::Kind::Branch && std::ranges::any_of(past, leads_there))
        later.checkpoints.clear();
    }
  }
  return warnings;
}

}  // namespace railproof::hybrid
