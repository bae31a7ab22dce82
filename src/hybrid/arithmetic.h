#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "engine/queries.h"
#include "engine/result.h"
#include "hybrid/sampler.h"
#include "logic/traverse.h"

namespace railproof::hybrid {

/// The problem for these formulas, with a constant for each square root. A root under a quantifier
/// keeps no meaning, so a model of such a problem shows nothing: see `models_are_faithful`.
Problem arithmetic_problem(const std::vector<Term>& formulas);
bool models_are_faithful(const Problem& problem);

/// The most used divisors. With these at 1, models are far quicker to find.
std::vector<Term> unit_divisors(const std::vector<Term>& formulas);

/// Asks many small questions of real arithmetic, and remembers the answers.
class Arithmetic {
 public:
  explicit Arithmetic(const Resources& resources) : resources_(resources) {}

  /// Whether it is quickly proved.
  bool entails(const std::vector<Term>& facts, Term goal);
  /// Whether linear reasoning alone refutes them.
  bool plainly_contradict(const std::vector<Term>& facts);
  /// A faithful model, with round numbers.
  std::optional<Structure> model_of(const std::vector<Term>& formulas);
  /// One in which some constants have the given numbers, if it is quickly found.
  std::optional<Structure> model_at(const std::vector<Term>& formulas, const TermMap& numbers);

  Context& context() { return context_; }
  /// Offers `accept` models at drawn numbers until it takes one, the draws are over, or the work
  /// is.
  bool draw_models(const std::vector<Term>& formulas, Sampler sampler, std::size_t draws,
                   const std::function<bool(Structure)>& accept);

  /// The proofs behind `entails`, but for the plain ones.
  const std::vector<DecidingQuery>& lemmas() const { return lemmas_; }
  /// Whether any `entails` rested on one solver configuration alone.
  bool has_unconfirmed() const { return has_unconfirmed_; }

 private:
  const Resources& resources_;
  Context context_;
  std::unordered_map<Term, bool> entailments_;
  std::vector<DecidingQuery> lemmas_;
  bool has_unconfirmed_ = false;
};

}  // namespace railproof::hybrid
