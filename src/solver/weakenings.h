#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <unordered_set>
#include <vector>

#include "logic/term.h"

namespace railproof {

/// The literals that are true in a model.
using TrueAtoms = std::unordered_set<Term>;

/// The literals of a formula in negation normal form.
std::vector<Term> literals_in(Term formula);
bool satisfies(const TrueAtoms& model, Term formula);

/// Consequences of the conjuncts that keep what a nonlinear proof mostly needs: those on the
/// unknowns of the nonlinear ones, with a bound such as `m > 1000` weakened to its sign.
std::vector<Term> essence_of(const std::vector<Term>& conjuncts);

/// Proposes subsets of a conjunction, cheapest first, in search of a small one that is
/// contradictory. All have the cheap conjuncts. A costly one is switched on only when a model
/// breaks it.
class Weakenings {
 public:
  explicit Weakenings(const std::vector<Term>& conjuncts);

  /// One that no recorded model satisfies, and that includes none that was too hard.
  std::optional<std::vector<Term>> next();
  /// Any model of the literals may be recorded, and that of a proposal must be.
  void record_model(const TrueAtoms& model);
  void record_too_hard() { too_hard_.push_back(current_); }
  /// The disjunction that was in the most proposals that were too hard; the earliest of those.
  std::optional<Term> worst_disjunction() const;

 private:
  using Choice = std::set<std::size_t>;

  void branch_on(const std::vector<std::size_t>& broken);

  std::vector<Term> cheap_;
  std::vector<Term> costly_;
  /// With their costs.
  std::set<std::pair<std::size_t, Choice>> open_;
  std::vector<std::vector<std::size_t>> models_;
  std::vector<Choice> too_hard_;
  Choice current_;
  std::size_t visited_ = 0;
};

}  // namespace railproof
