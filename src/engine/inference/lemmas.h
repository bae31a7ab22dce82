#pragma once

#include <map>
#include <optional>
#include <vector>

#include "engine/inference/oracle.h"

namespace railproof {

/// What inference has to establish.
struct Goals {
  /// To be made inductive.
  std::vector<Term> properties;
  /// To follow from the properties and the lemmas: that the transitions are defined.
  std::vector<Term> consequences;
};

/// A changing set of lemmas that is to become inductive together with the goals. It remembers
/// which steps are proved, and from what.
class LemmaSet {
 public:
  struct Failure {
    enum class Kind { Initial, Step, Consequence, Undecided };
    Kind kind;
    Term formula;
    std::vector<Structure> states;
  };

  LemmaSet(Oracle& oracle, const System& system, Goals goals)
      : oracle_(oracle), system_(system), goals_(std::move(goals)) {}

  const std::vector<Term>& lemmas() const { return lemmas_; }
  void add(Term lemma) { lemmas_.push_back(lemma); }
  void remove(Term lemma);

  /// Why the set is not yet inductive, looking at the newest lemmas first.
  std::optional<Failure> find_failure();
  /// For an inductive set: removes each lemma that the rest can do without.
  void prune();

 private:
  /// One for each transition, then the initial condition, then the consequence.
  using Proofs = std::map<std::size_t, std::vector<Term>>;

  void try_without(Term candidate, bool with_dependants);
  std::optional<Failure> check(Term formula, std::size_t kind_of_proof);

  Oracle& oracle_;
  const System& system_;
  Goals goals_;
  std::vector<Term> lemmas_;
  std::unordered_map<Term, Proofs> proofs_;
};

/// Houdini: the largest subset of the candidates that is inductive by itself, as far as can be
/// shown.
std::vector<Term> inductive_subset(Oracle& oracle, const System& system,
                                   const std::vector<Term>& candidates);

}  // namespace railproof
