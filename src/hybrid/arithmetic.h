#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "engine/result.h"
#include "engine/solver.h"

namespace railproof::hybrid {

/// The problem for these formulas, with a constant for each square root. A root under a quantifier
/// keeps no meaning, so a model of such a problem shows nothing: see `models_are_faithful`.
Problem arithmetic_problem(const std::vector<Term>& formulas);
bool models_are_faithful(const Problem& problem);

/// Asks many small questions of real arithmetic, and remembers the answers.
class Arithmetic {
 public:
  explicit Arithmetic(const Resources& resources) : solver_(resources) {}

  /// Whether it is quickly proved.
  bool entails(const std::vector<Term>& facts, Term goal);
  /// Whether the facts can hold together, if that is quickly found out.
  Answer satisfiability(const std::vector<Term>& facts);
  /// A faithful model, with round numbers.
  std::optional<Structure> model_of(const std::vector<Term>& formulas);

  /// From now on, its questions get this much work together.
  void limit_work(Work work) { solver_.limit_work(work); }
  bool is_exhausted() const;

  /// The proofs behind `entails`, but for the plain ones.
  const std::vector<DecidingQuery>& lemmas() const { return lemmas_; }
  /// Whether any `entails` rested on one solver configuration alone.
  bool has_unconfirmed() const { return has_unconfirmed_; }

 private:
  Reply ask(const Query& query);

  Solver solver_;
  std::unordered_map<Term, bool> entailments_;
  std::vector<DecidingQuery> lemmas_;
  bool has_unconfirmed_ = false;
};

}  // namespace railproof::hybrid
