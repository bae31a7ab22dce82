#include "support/number.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <functional>

#include "support/budgets.h"
#include "support/collections.h"
#include "support/diagnostic.h"

namespace railproof {
namespace {

// The root in (low, high] if it is rational. Times the leading coefficient it would be whole.
std::optional<Rational> rational_root(const Univariate& polynomial, Rational low, Rational high) {
  const Rational& leading = polynomial.coefficients().back();
  const int sign_above = polynomial.sign_at(high);
  if (sign_above == 0) return high;
  while ((high - low) * leading >= 1) {
    const Rational middle = (low + high) / 2;
    const int sign = polynomial.sign_at(middle);
    if (sign == 0) return middle;
    (sign == sign_above ? high : low) = middle;
  }
  const Rational candidate = floor_of(high * leading) / leading;
  if (candidate > low && polynomial.sign_at(candidate) == 0) return candidate;
  return std::nullopt;
}

std::strong_ordering order_of(int comparison) { return comparison <=> 0; }

void check_degree(const Number& a, const Number& b) {
  if (a.polynomial().degree() * b.polynomial().degree() > budgets::highest_degree) {
    throw LimitExceeded("an irrational number is too complicated to compute with exactly");
  }
}

}  // namespace

Number::Number(Rational value) : Number(Data{Univariate({}), value, std::move(value)}) {}

void Number::Data::halve() {
  if (polynomial.is_zero()) return;
  const Rational middle = (low + high) / 2;
  (polynomial.sign_at(middle) == polynomial.sign_at(high) ? high : low) = middle;
}

std::vector<Number> Number::roots_of(const Univariate& polynomial) {
  if (polynomial.degree() == 1) {
    return {Number(-polynomial.coefficients()[0] / polynomial.coefficients()[1])};
  }
  const Univariate simple = polynomial.square_free();
  const auto intervals = simple.isolate_roots();
  Univariate irrational = simple;
  std::vector<std::optional<Rational>> exact;
  for (const auto& [low, high] : intervals) {
    exact.push_back(irrational.may_have_rational_root() ? rational_root(simple, low, high)
                                                        : std::nullopt);
    if (const auto& root = exact.back()) {
      irrational = irrational.divided_by(Univariate({-*root, 1})).first.square_free();
    }
  }
  std::vector<Number> roots;
  for (std::size_t i = 0; i < intervals.size(); ++i) {
    const auto& root = exact[i];
    roots.push_back(root ? Number(*root)
                         : Number(Data{irrational, intervals[i].first, intervals[i].second}));
  }
  return roots;
}

// Narrows the operands until the range of the result meets only one root of `polynomial`.
template <class Operation>
Number Number::select_root(const Univariate& polynomial, Data a, Data b, Operation operation) {
  if (a.polynomial.is_zero()) std::swap(a, b);
  if (b.polynomial.is_zero()) {  // A rational only shifts or scales the bounds.
    const Rational one = operation(a.low, b.low);
    const Rational other = operation(a.high, b.low);
    if (one == other) return one;
    return Number(Data{polynomial.square_free(), std::min(one, other), std::max(one, other)});
  }
  std::vector<Data> candidates =
      mapped(roots_of(polynomial), [](const Number& root) { return *root.data_; });
  while (candidates.size() > 1) {
    const std::array<Rational, 4> corners{operation(a.low, b.low), operation(a.low, b.high),
                                          operation(a.high, b.low), operation(a.high, b.high)};
    const auto range = std::ranges::minmax(corners);
    std::erase_if(candidates,
                  [&](const Data& root) { return root.high < range.min || root.low > range.max; });
    a.halve();
    b.halve();
    for (Data& root : candidates) root.halve();
  }
  return Number(std::move(candidates.at(0)));
}

const Rational& Number::rational() const {
  assert(is_rational());
  return data_->low;
}

Univariate Number::polynomial() const {
  return is_rational() ? Univariate({-rational(), 1}) : data_->polynomial;
}

int Number::sign() const {
  if (is_rational()) return sgn(rational());
  return *this < Number(0) ? -1 : 1;
}

Rational Number::floor() const {
  Data data = *data_;
  while (floor_of(data.low) != floor_of(data.high)) data.halve();
  return floor_of(data.low);
}

double Number::approximation() const {
  Data data = *data_;
  while ((data.high - data.low) * 1e17 > abs(data.low)) data.halve();
  // GMP rounds towards zero, which would turn 152.4 into 152.39999999999998.
  const double near = data.low.get_d();
  if (!std::isfinite(2 * near)) return near;
  const double far = std::nextafter(near, 2 * near);
  return abs(data.low - far) < abs(data.low - near) ? far : near;
}

std::string Number::to_string() const {
  if (is_rational()) return railproof::to_string(rational());
  const Univariate& polynomial = data_->polynomial;
  const std::size_t position = index_of(roots_of(polynomial), *this);
  if (polynomial.degree() > 2) {
    return fmt::format("root {} of {}", position + 1, polynomial.to_string());
  }
  const std::vector<Rational>& c = polynomial.coefficients();
  const Rational centre = -c[1] / (2 * c[2]);
  const std::string root = "sqrt(" + railproof::to_string(centre * centre - c[0] / c[2]) + ")";
  if (centre == 0) return position == 0 ? "-" + root : root;
  return railproof::to_string(centre) + (position == 0 ? " - " : " + ") + root;
}

Number Number::inverse() const {
  assert(sign() != 0);
  if (is_rational()) return {1 / rational()};
  Data data = *data_;
  while (sgn(data.low) != sgn(data.high)) data.halve();
  const std::vector<Rational>& c = data.polynomial.coefficients();
  return Number(
      Data{Univariate({c.rbegin(), c.rend()}).square_free(), 1 / data.high, 1 / data.low});
}

Number operator+(const Number& a, const Number& b) {
  if (a.is_rational() && b.is_rational()) return {a.rational() + b.rational()};
  check_degree(a, b);
  return Number::select_root(with_root_sums(a.polynomial(), b.polynomial()), *a.data_, *b.data_,
                             [](const Rational& x, const Rational& y) { return Rational(x + y); });
}

Number operator*(const Number& a, const Number& b) {
  if (a.is_rational() && b.is_rational()) return {a.rational() * b.rational()};
  check_degree(a, b);
  return Number::select_root(with_root_products(a.polynomial(), b.polynomial()), *a.data_, *b.data_,
                             [](const Rational& x, const Rational& y) { return Rational(x * y); });
}

std::strong_ordering operator<=>(const Number& a, const Number& b) {
  if (a.is_rational() && b.is_rational()) return order_of(cmp(a.rational(), b.rational()));
  Number::Data left = *a.data_;
  Number::Data right = *b.data_;
  const Rational low = std::max(left.low, right.low);
  const Rational high = std::min(left.high, right.high);
  if (low < high && gcd(left.polynomial, right.polynomial).roots_between(low, high) > 0) {
    return std::strong_ordering::equal;
  }
  while (left.high >= right.low && right.high >= left.low) {
    left.halve();
    right.halve();
  }
  return order_of(cmp(left.low, right.low));
}

Rational rational_between(const Number& low, const Number& high) {
  Number::Data left = *low.data_;
  Number::Data right = *high.data_;
  while (left.high >= right.low) {
    left.halve();
    right.halve();
  }
  return simplest_between(left.high, right.low);
}

}  // namespace railproof
