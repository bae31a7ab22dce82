#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "engine/run.h"
#include "locality/decide.h"
#include "railproof/verdict.h"
#include "support/diagnostic.h"
#include "system/system.h"

namespace railproof {

/// A verdict with what stands behind it.
struct Finding {
  std::string name;
  Verdict verdict = Verdict::Unknown;
  Span where;
  /// What went wrong; empty for a proof.
  std::string message;
  std::optional<Run> run;
  /// It is a `scenario` or `reachable`, which a run proves.
  bool asks_for_run = false;
};

/// What was put to the solver. Its instances are empty if the problem is ground as it stands.
struct DecidingQuery {
  Problem problem;
  Decision decision;
};

struct ObligationResult {
  std::string name;
  std::string kind;
  Verdict verdict = Verdict::Unknown;
  double seconds = 0;
  std::size_t instances = 0;
  /// What decided it.
  std::string method;
  /// Why it is decidable or not; empty unless that was asked for.
  std::string fragment;
  /// Why it is unknown.
  std::string reason;
  /// The labels of the clauses that its proof used, if that was asked for.
  std::optional<std::vector<std::string>> used;
  /// The claim in words.
  std::string description;
  Span where;
  std::shared_ptr<const DecidingQuery> query;
  /// Its answer came from the cache.
  bool is_cached = false;
};

struct TransitionResult {
  std::string name;
  /// Empty if undecided.
  std::optional<bool> can_happen;
};

struct ContractResult : Contract {
  /// The properties from which it is proved.
  std::vector<std::string> rests_on;
  /// The properties, of the assuming component or the top level, that are proved from it and from
  /// that component's own.
  std::vector<std::string> carries;
};

struct Evidence;

/// All that `check` has to say about one input.
struct Result {
  std::string input;
  /// The options that bear on the verdict, as they would be typed.
  std::vector<std::string> options;
  /// The labels of the axioms and assumptions on which any proof rests.
  std::vector<std::string> assumed;
  /// Those are sentences, which every report shows.
  bool states_assumptions = false;
  /// What is wrong with the input as a whole, or undecided about it.
  std::vector<Finding> faults;
  std::vector<Finding> properties;
  std::vector<ObligationResult> obligations;
  /// The labels of the clauses that no proof of anything else used, if that was asked for.
  std::optional<std::vector<std::string>> unused;
  std::vector<ContractResult> contracts;
  /// The clauses of the invariants that the prover found by itself.
  std::vector<std::string> inferred;
  /// What a reader must know beside the verdicts, a sentence each.
  std::vector<std::string> remarks;
  std::optional<bool> consistent;
  std::vector<TransitionResult> transitions;
  std::vector<Warning> warnings;
  /// By the message of a warning: a state that bears it out.
  std::map<std::string, Run> examples;
  /// The command that gave this result, so that no advice repeats it.
  std::string command = "check";
  /// What an independent checker needs, if that was asked for.
  std::shared_ptr<const Evidence> evidence;

  Verdict verdict() const;
  /// Leaves open all that was proved, since something on which every proof rests was not.
  void withhold_proofs(const std::string& reason);
};

}  // namespace railproof
