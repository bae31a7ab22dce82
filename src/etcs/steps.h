#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "support/rational.h"

namespace railproof::etcs {

/// A step function of speed, length or location. Its first and last step have no end.
class Steps {
 public:
  struct Step {
    std::optional<Rational> from;
    std::optional<Rational> to;
    Rational value;
  };
  using Operation = std::function<Rational(const Rational&, const Rational&)>;

  Steps() : Steps(0) {}
  explicit Steps(Rational value) : values_{std::move(value)} {}
  /// At each argument the least of the pieces that cover it, or `elsewhere` if none does.
  static Steps lowest_of(const std::vector<Step>& pieces, const Rational& elsewhere);

  /// Gives it this value from `bound` on, which lies beyond all its bounds.
  void continue_with(const Rational& bound, const Rational& value);

  /// The value just below, or just above, the argument.
  const Rational& below(const Rational& argument) const;
  const Rational& above(const Rational& argument) const;
  /// Between two arguments; just below them if they are equal.
  Rational least(const Rational& from, const Rational& to) const;
  Rational greatest(const Rational& from, const Rational& to) const;
  const std::vector<Rational>& bounds() const { return bounds_; }
  std::vector<Step> steps() const;
  bool operator==(const Steps&) const = default;

  Steps combined(const Steps& other, const Operation& operation) const;
  Steps transformed(const std::function<Rational(const Rational&)>& function) const;
  Steps operator*(const Steps& other) const;
  /// This function up to `bound`, and the other one from there on.
  Steps spliced(const Rational& bound, const Steps& other) const;
  /// Of a function of speed: the same as a function of the speed's square.
  Steps over_squares() const;
  /// Of a function of location: for each place of a train's front, the least under that train.
  Steps least_under(const Rational& train_length) const;

 private:
  std::size_t index_below(const Rational& argument) const;
  std::size_t index_above(const Rational& argument) const;

  std::vector<Rational> bounds_;
  /// One more than the bounds, and neighbours differ.
  std::vector<Rational> values_;
};

}  // namespace railproof::etcs
