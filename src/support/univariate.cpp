#include "support/univariate.h"

#include <algorithm>

namespace railproof {
namespace {

std::size_t sign_changes(const std::vector<Univariate>& sequence, const Rational& point) {
  std::size_t changes = 0;
  int last = 0;
  for (const Univariate& polynomial : sequence) {
    const int sign = polynomial.sign_at(point);
    if (sign * last < 0) ++changes;
    if (sign != 0) last = sign;
  }
  return changes;
}

// Newton's identities, from the sums of the k-th powers of the roots.
Univariate from_power_sums(const std::vector<Rational>& sums) {
  std::vector<Rational> descending{1};
  for (std::size_t k = 1; k < sums.size(); ++k) {
    Rational total = 0;
    for (std::size_t i = 1; i <= k; ++i) total += descending[k - i] * sums[i];
    descending.emplace_back(-total / k);
  }
  return Univariate({descending.rbegin(), descending.rend()});
}

}  // namespace

Univariate::Univariate(std::vector<Rational> coefficients)
    : coefficients_(std::move(coefficients)) {
  while (!coefficients_.empty() && coefficients_.back() == 0) coefficients_.pop_back();
}

int Univariate::sign_at(const Rational& point) const {
  Rational value = 0;
  for (std::size_t i = coefficients_.size(); i-- > 0;) value = value * point + coefficients_[i];
  return sgn(value);
}

Univariate Univariate::derivative() const {
  std::vector<Rational> result;
  for (std::size_t i = 1; i < coefficients_.size(); ++i) result.emplace_back(coefficients_[i] * i);
  return Univariate(std::move(result));
}

Univariate Univariate::scaled(const Rational& factor) const {
  std::vector<Rational> result = coefficients_;
  for (Rational& coefficient : result) coefficient *= factor;
  return Univariate(std::move(result));
}

std::pair<Univariate, Univariate> Univariate::divided_by(const Univariate& divisor) const {
  std::vector<Rational> rest = coefficients_;
  std::vector<Rational> quotient(rest.size());
  for (std::size_t top = rest.size(); top-- > divisor.degree();) {
    const std::size_t shift = top - divisor.degree();
    quotient[shift] = rest[top] / divisor.coefficients_.back();
    for (std::size_t i = 0; i <= divisor.degree(); ++i) {
      rest[shift + i] -= quotient[shift] * divisor.coefficients_[i];
    }
  }
  return {Univariate(std::move(quotient)), Univariate(std::move(rest))};
}

Univariate gcd(Univariate a, Univariate b) {
  while (!b.is_zero()) {
    b = b.scaled(1 / b.coefficients_.back());
    a = a.divided_by(b).second;
    std::swap(a, b);
  }
  return a;
}

Univariate Univariate::square_free() const {
  if (degree() == 0) return *this;
  const Univariate simple = divided_by(gcd(*this, derivative())).first;
  const Univariate monic = simple.scaled(1 / simple.coefficients_.back());
  mpz_class denominator = 1;
  for (const Rational& c : monic.coefficients_) denominator = lcm(denominator, c.get_den());
  return monic.scaled(Rational(denominator));
}

std::vector<Univariate> Univariate::sturm_sequence() const {
  std::vector<Univariate> sequence{*this, derivative()};
  while (!sequence.back().is_zero()) {
    const Univariate rest = sequence[sequence.size() - 2].divided_by(sequence.back()).second;
    sequence.push_back(rest.is_zero() ? rest : rest.scaled(-1 / abs(rest.coefficients_.back())));
  }
  return sequence;
}

std::size_t Univariate::roots_between(const Rational& low, const Rational& high) const {
  const std::vector<Univariate> sequence = sturm_sequence();
  return sign_changes(sequence, low) - sign_changes(sequence, high);
}

std::vector<std::pair<Rational, Rational>> Univariate::isolate_roots() const {
  if (degree() == 0) return {};
  Rational bound = 0;  // Cauchy's
  for (const Rational& c : coefficients_) {
    bound = std::max(bound, Rational(floor_of(abs(c / coefficients_.back())) + 2));
  }
  const std::vector<Univariate> sequence = sturm_sequence();
  std::vector<std::pair<Rational, Rational>> isolated;
  std::vector<std::pair<Rational, Rational>> open{{-bound, bound}};
  while (!open.empty()) {
    const auto [low, high] = open.back();
    open.pop_back();
    const std::size_t count = sign_changes(sequence, low) - sign_changes(sequence, high);
    if (count == 1) isolated.emplace_back(low, high);
    if (count < 2) continue;
    const Rational middle = (low + high) / 2;
    open.emplace_back(middle, high);
    open.emplace_back(low, middle);
  }
  return isolated;
}

std::vector<Rational> Univariate::power_sums(std::size_t highest) const {
  const std::size_t n = degree();
  std::vector<Rational> sums{Rational(n)};
  for (std::size_t k = 1; k <= highest; ++k) {
    Rational total = k <= n ? Rational(coefficients_[n - k] * k) : Rational(0);
    for (std::size_t i = 1; i < k && i <= n; ++i) total += coefficients_[n - i] * sums[k - i];
    sums.emplace_back(-total / coefficients_[n]);
  }
  return sums;
}

Univariate with_root_sums(const Univariate& a, const Univariate& b) {
  const std::size_t degree = a.degree() * b.degree();
  const std::vector<Rational> left = a.power_sums(degree);
  const std::vector<Rational> right = b.power_sums(degree);
  std::vector<Rational> sums(degree + 1);
  for (std::size_t k = 0; k <= degree; ++k) {
    Rational binomial = 1;
    for (std::size_t i = 0; i <= k; ++i) {
      sums[k] += binomial * left[i] * right[k - i];
      binomial = binomial * (k - i) / (i + 1);
    }
  }
  return from_power_sums(sums);
}

Univariate with_root_products(const Univariate& a, const Univariate& b) {
  const std::size_t degree = a.degree() * b.degree();
  std::vector<Rational> sums = a.power_sums(degree);
  const std::vector<Rational> right = b.power_sums(degree);
  for (std::size_t k = 0; k <= degree; ++k) sums[k] *= right[k];
  return from_power_sums(sums);
}

std::string Univariate::to_string() const {
  std::string text;
  for (std::size_t power = coefficients_.size(); power-- > 0;) {
    const Rational& c = coefficients_[power];
    if (c == 0) continue;
    if (!text.empty() || c < 0) text += c < 0 ? " - " : " + ";
    if (abs(c) != 1 || power == 0) text += Rational(abs(c)).get_str() + (power > 0 ? "*" : "");
    if (power > 0) text += power == 1 ? "x" : "x^" + std::to_string(power);
  }
  return text;
}

}  // namespace railproof
