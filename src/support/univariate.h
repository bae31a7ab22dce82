#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "support/rational.h"

namespace railproof {

/// A polynomial in one variable with rational coefficients.
class Univariate {
 public:
  /// Lowest power first.
  explicit Univariate(std::vector<Rational> coefficients);

  const std::vector<Rational>& coefficients() const { return coefficients_; }
  bool is_zero() const { return coefficients_.empty(); }
  std::size_t degree() const { return is_zero() ? 0 : coefficients_.size() - 1; }
  int sign_at(const Rational& point) const;
  /// The same roots, each once, with coprime whole coefficients and a positive leading one.
  Univariate square_free() const;
  /// Quotient and remainder.
  std::pair<Univariate, Univariate> divided_by(const Univariate& divisor) const;
  /// The number of roots in (low, high]. The polynomial must be square-free.
  std::size_t roots_between(const Rational& low, const Rational& high) const;
  /// Intervals (low, high] with one root each, ascending. The polynomial must be square-free.
  std::vector<std::pair<Rational, Rational>> isolate_roots() const;
  /// A quick test; only false is certain.
  bool may_have_rational_root() const;
  std::string to_string() const;

  friend Univariate gcd(const Univariate& a, const Univariate& b);
  /// A polynomial that vanishes at each sum of a root of `a` and a root of `b`.
  friend Univariate with_root_sums(const Univariate& a, const Univariate& b);
  /// Likewise for products.
  friend Univariate with_root_products(const Univariate& a, const Univariate& b);

 private:
  Univariate derivative() const;
  Univariate scaled(const Rational& factor) const;
  std::vector<Rational> power_sums(std::size_t highest) const;

  std::vector<Rational> coefficients_;
};

}  // namespace railproof
