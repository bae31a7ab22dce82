#pragma once

#include <unordered_map>
#include <vector>

#include "logic/term.h"

namespace railproof::hybrid {

/// Floating-point values of variables or unknowns. One that is absent is yet to be drawn.
using Point = std::unordered_map<Term, double>;

/// A term compiled for quick evaluation in floating point. It only steers searches: whatever they
/// find is confirmed exactly.
class Tape {
 public:
  explicit Tape(Term term);

  /// Not with a quantifier, or a function that has no definition.
  bool is_computable() const { return is_computable_; }
  /// The variables and constants, all of which a point must have.
  const std::vector<Term>& inputs() const { return inputs_; }
  std::size_t size() const { return nodes_.size(); }

  /// Truth is 1 and falsity 0. Numbers that differ only by rounding count as equal.
  double value(const Point& point);
  /// After `value`: the difference between the two sides of each comparison.
  std::vector<double> gaps() const;
  /// Whether that comparison is an equation.
  bool is_equation(std::size_t comparison) const;

 private:
  struct Node {
    Term term;
    std::vector<std::size_t> operands;
    double value = 0;
  };

  double computed(const Node& node, const Point& point) const;

  /// Operands first.
  std::vector<Node> nodes_;
  std::vector<std::size_t> comparisons_;
  std::vector<Term> inputs_;
  bool is_computable_ = true;
};

}  // namespace railproof::hybrid
