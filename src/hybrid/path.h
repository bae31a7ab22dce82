#pragma once

#include <string>
#include <utility>
#include <vector>

#include "hybrid/formula.h"
#include "hybrid/store.h"

namespace railproof::hybrid {

/// A place in a claim that some run should get past. If none does, the proof says nothing of it.
struct Checkpoint {
  enum class Kind { Premise, Test, FlowStart, FlowProgress, LoopBody, Branch };

  Kind kind;
  Span where;

  /// A definition that is used twice has its checkpoints once.
  bool operator==(const Checkpoint& other) const {
    return kind == other.kind && where.begin == other.where.begin;
  }
};

/// One way through the programs of a claim, with unknowns for all that is chosen on it.
struct Path {
  /// What happened in one round of a loop, or outside loops.
  struct Stretch {
    std::vector<std::string> decisions;
    /// The chosen values and the durations.
    std::vector<std::pair<std::string, Term>> choices;
    Store end;
  };

  Store store;
  std::vector<Term> facts;
  /// That the domains hold between the ends of the flows. Proofs seldom need these.
  std::vector<Term> flow_facts;
  /// That everything computed on the way has a value.
  std::vector<Term> defined;
  /// False once a loop or a flow has been replaced by what is known about it.
  bool is_exact = true;

  Store start;
  std::vector<Stretch> stretches;
  /// The branches taken.
  std::vector<const Program*> branches;
  /// Those branches and the loop bodies: all that it has passed only if it can be completed.
  std::vector<Checkpoint> entered;
  std::size_t rounds = 0;

  /// Begins with an unknown for each variable.
  static Path starting(const std::vector<Term>& variables);
  void assume(Term fact);
  /// Later decisions go into a new stretch.
  void begin_stretch();
  /// The stretches, with the last one ending in the present state.
  std::vector<Stretch> history() const;
  /// All that a real run along it meets.
  std::vector<Term> all_facts() const;
};

/// A path at whose end a plain formula is to hold.
struct Goal {
  Path path;
  /// About the program variables, as the claim states it.
  Term condition;
  Span where;

  /// In terms of the unknowns.
  Term formula() const { return path.store(condition); }
  /// Their models are the runs along the path that break the condition.
  std::vector<Term> counterexample_formulas() const;
};

}  // namespace railproof::hybrid
