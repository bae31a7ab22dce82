#pragma once

#include <cstddef>
#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "logic/term.h"

namespace railproof {

/// A conjunction in negation normal form in which the costly atoms count as true until they are
/// switched on. It is always a weakening of the whole.
class Activation {
 public:
  explicit Activation(std::vector<Term> conjuncts) : conjuncts_(std::move(conjuncts)) {}

  std::vector<Term> weakened() const;
  /// All literals, whose truth in a model `refine` needs.
  std::vector<Term> literals() const;
  /// Switches on the cheapest atoms that rule the model out. False if it meets the whole.
  bool refine(const std::unordered_map<Term, bool>& truths);
  /// The cost of the atoms of a conjunct that are switched on.
  std::size_t active_cost(Term conjunct) const;

 private:
  struct Refutation {
    std::size_t cost = 0;
    std::vector<Term> atoms;
  };

  bool is_off(Term literal) const;
  Term weaken(Term formula) const;
  std::optional<Refutation> refute(Term formula,
                                   const std::unordered_map<Term, bool>& truths) const;

  std::vector<Term> conjuncts_;
  std::unordered_set<Term> switched_on_;
};

}  // namespace railproof
