#pragma once

#include <compare>
#include <memory>
#include <string>
#include <vector>

#include "support/rational.h"
#include "support/univariate.h"

namespace railproof {

/// An exact real algebraic number. Cheap to copy. Arithmetic throws `LimitExceeded` when the
/// degree grows out of hand.
class Number {
 public:
  Number() : Number(Rational(0)) {}
  Number(long whole) : Number(Rational(whole)) {}  // NOLINT(google-explicit-constructor)
  Number(Rational value);                          // NOLINT(google-explicit-constructor)

  /// The real roots in ascending order; none for the zero polynomial.
  static std::vector<Number> roots_of(const Univariate& polynomial);

  bool is_rational() const { return data_->polynomial.is_zero(); }
  bool is_integer() const { return is_rational() && data_->low.get_den() == 1; }
  /// The value of a rational number.
  const Rational& rational() const;
  /// A polynomial of which this is a root.
  Univariate polynomial() const;
  int sign() const;
  Rational floor() const;
  double approximation() const;
  /// Exact: "2.5", "1/3", "1 + sqrt(2)" or "root 1 of x^3 - 2".
  std::string to_string() const;

  Number operator-() const { return *this * Number(-1); }
  Number inverse() const;
  friend Number operator+(const Number& a, const Number& b);
  friend Number operator*(const Number& a, const Number& b);
  friend Number operator-(const Number& a, const Number& b) { return a + -b; }
  friend Number operator/(const Number& a, const Number& b) { return a * b.inverse(); }
  friend std::strong_ordering operator<=>(const Number& a, const Number& b);
  friend bool operator==(const Number& a, const Number& b) { return std::is_eq(a <=> b); }
  /// A simple rational strictly between two numbers, `low < high`.
  friend Rational rational_between(const Number& low, const Number& high);

 private:
  /// A rational has no polynomial and equal bounds. An irrational is the only root strictly
  /// between the bounds of a square-free polynomial that has no rational root.
  struct Data {
    Univariate polynomial;
    Rational low;
    Rational high;

    void halve();
  };
  explicit Number(Data data) : data_(std::make_shared<const Data>(std::move(data))) {}
  template <class Operation>
  static Number select_root(const Univariate& polynomial, Data a, Data b, Operation operation);

  std::shared_ptr<const Data> data_;
};

}  // namespace railproof
