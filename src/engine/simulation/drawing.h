#pragma once

#include <random>
#include <vector>

#include "engine/simulation/interpreter.h"

namespace railproof::simulation {

/// Random choices that are the same on every platform.
class Dice {
 public:
  Dice(const System& system, unsigned seed);

  std::size_t below(std::size_t limit) { return random_() % limit; }
  bool percent(std::size_t chance) { return below(100) < chance; }
  template <class Item>
  const Item& one_of(const std::vector<Item>& items) {
    return items[below(items.size())];
  }
  /// A positive number: a small one, or one of the size of those that the system mentions.
  Scalar magnitude() { return one_of(magnitudes_); }

 private:
  std::mt19937 random_;
  std::vector<Scalar> magnitudes_;
};

/// Gives some symbols random values that meet some constraints.
class Drawing {
 public:
  Drawing(const Instance& instance, const std::vector<Symbol>& open,
          const std::vector<Term>& constraints);

  enum class Outcome {
    Drawn,
    Impossible,
    /// There may be values, but it did not hit them.
    Missed,
  };
  /// Fills the open cells of `next`, which may be `state` itself. It tries the values of `like`
  /// first, and is fond of those that `next` has.
  Outcome draw(const State& state, State& next, const State* like, Dice& dice, Work& fuel) const;
  /// So that no draw is tempted to keep the values that its cells have.
  void erase_from(State& state) const;

 private:
  class Search;
  struct Unknown {
    std::size_t cell;
    /// Empty for a number.
    Range range;
    bool is_integer;
    /// The position of its symbol.
    std::size_t symbol;
  };

  std::vector<Unknown> unknowns_;
  std::vector<Code> constraints_;
  /// For each open symbol, the positions of the constraints that speak of it.
  std::vector<std::vector<std::size_t>> watches_;
  /// The cells of all numbers in a state.
  std::vector<std::size_t> numbers_;
};

/// The conjuncts of the formulas, also those below a universal quantifier.
std::vector<Term> clauses_of(const std::vector<Term>& formulas);

}  // namespace railproof::simulation
