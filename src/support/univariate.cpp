#include "support/univariate.h"

#include <algorithm>
#include <array>

#include "support/collections.h"

namespace railproof {
namespace {

// Signs and roots survive a positive factor, and whole numbers need no gcd at each step.
using WholeCoefficients = std::vector<mpz_class>;

constexpr std::array<unsigned long, 12> small_primes{7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47};

void make_coprime(WholeCoefficients& coefficients) {
  mpz_class content = 0;
  for (const mpz_class& c : coefficients) content = gcd(content, c);
  if (content <= 1) return;
  for (mpz_class& c : coefficients) mpz_divexact(c.get_mpz_t(), c.get_mpz_t(), content.get_mpz_t());
}

WholeCoefficients without_denominators(const std::vector<Rational>& coefficients) {
  mpz_class denominator = 1;
  for (const Rational& c : coefficients) {
    if (c.get_den() != 1) denominator = lcm(denominator, c.get_den());
  }
  return mapped(coefficients, [&](const Rational& c) {
    return mpz_class(c.get_num() * (denominator / c.get_den()));
  });
}

int sign_of_value(const WholeCoefficients& coefficients, const Rational& point) {
  mpz_class value = 0;
  mpz_class scale = 1;
  for (std::size_t i = coefficients.size(); i-- > 0;) {
    value *= point.get_num();
    value += coefficients[i] * scale;
    scale *= point.get_den();
  }
  return sgn(value);
}

// A positive multiple of the remainder.
WholeCoefficients remainder_of(WholeCoefficients rest, const WholeCoefficients& divisor) {
  const mpz_class leading = abs(divisor.back());
  while (rest.size() >= divisor.size()) {
    const mpz_class top = rest.back() * sgn(divisor.back());
    const std::size_t shift = rest.size() - divisor.size();
    for (mpz_class& c : rest) c *= leading;
    for (std::size_t i = 0; i < divisor.size(); ++i) rest[shift + i] -= top * divisor[i];
    while (!rest.empty() && rest.back() == 0) rest.pop_back();
  }
  make_coprime(rest);
  return rest;
}

/// The fall in its sign changes from one point to another counts the roots between them.
class SturmSequence {
 public:
  SturmSequence(const Univariate& polynomial, const Univariate& derivative)
      : members_{without_denominators(polynomial.coefficients()),
                 without_denominators(derivative.coefficients())} {
    while (!members_.back().empty()) {
      WholeCoefficients rest = remainder_of(members_[members_.size() - 2], members_.back());
      for (mpz_class& c : rest) c = -c;
      members_.push_back(std::move(rest));
    }
  }

  std::size_t sign_changes(const Rational& point) const {
    std::size_t changes = 0;
    int last = 0;
    for (const WholeCoefficients& member : members_) {
      const int sign = sign_of_value(member, point);
      if (sign * last < 0) ++changes;
      if (sign != 0) last = sign;
    }
    return changes;
  }

 private:
  std::vector<WholeCoefficients> members_;
};

// A power of two above the size of every root (Fujiwara's bound).
Rational root_bound(const WholeCoefficients& coefficients) {
  const auto bits = [](const mpz_class& c) { return mpz_sizeinbase(c.get_mpz_t(), 2); };
  const std::size_t leading = bits(coefficients.back()) - 1;
  const std::size_t degree = coefficients.size() - 1;
  std::size_t exponent = 0;
  for (std::size_t k = 1; k <= degree; ++k) {
    const std::size_t size = std::max(bits(coefficients[degree - k]), leading);
    exponent = std::max(exponent, (size - leading + k - 1) / k);
  }
  return {mpz_class(1) << (exponent + 1)};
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
  return sign_of_value(without_denominators(coefficients_), point);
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

Univariate gcd(const Univariate& a, const Univariate& b) {
  WholeCoefficients left = without_denominators(a.coefficients_);
  WholeCoefficients right = without_denominators(b.coefficients_);
  while (!right.empty()) {
    left = remainder_of(std::move(left), right);
    std::swap(left, right);
  }
  return Univariate({left.begin(), left.end()});
}

Univariate Univariate::square_free() const {
  if (degree() == 0) return *this;
  const Univariate simple = divided_by(gcd(*this, derivative())).first;
  const Univariate monic = simple.scaled(1 / simple.coefficients_.back());
  mpz_class denominator = 1;
  for (const Rational& c : monic.coefficients_) denominator = lcm(denominator, c.get_den());
  return monic.scaled(Rational(denominator));
}

std::size_t Univariate::roots_between(const Rational& low, const Rational& high) const {
  const SturmSequence sequence(*this, derivative());
  return sequence.sign_changes(low) - sequence.sign_changes(high);
}

std::vector<std::pair<Rational, Rational>> Univariate::isolate_roots() const {
  if (degree() == 0) return {};
  struct End {
    Rational point;
    std::size_t sign_changes;
  };
  const SturmSequence sequence(*this, derivative());
  const auto end_at = [&](const Rational& point) {
    return End{point, sequence.sign_changes(point)};
  };
  const Rational bound = root_bound(without_denominators(coefficients_));
  std::vector<std::pair<Rational, Rational>> isolated;
  std::vector<std::pair<End, End>> open{{end_at(-bound), end_at(bound)}};
  while (!open.empty()) {
    const auto [low, high] = open.back();
    open.pop_back();
    const std::size_t count = low.sign_changes - high.sign_changes;
    if (count == 1) isolated.emplace_back(low.point, high.point);
    if (count < 2) continue;
    const End middle = end_at((low.point + high.point) / 2);
    open.emplace_back(middle, high);
    open.emplace_back(low, middle);
  }
  return isolated;
}

// A rational root p/q gives a root modulo every prime that does not divide q.
bool Univariate::may_have_rational_root() const {
  const WholeCoefficients whole = without_denominators(coefficients_);
  return std::ranges::all_of(small_primes, [&](unsigned long prime) {
    const std::vector<unsigned long> residues =
        mapped(whole, [&](const mpz_class& c) { return mpz_fdiv_ui(c.get_mpz_t(), prime); });
    if (residues.empty() || residues.back() == 0) return true;
    for (unsigned long x = 0; x < prime; ++x) {
      unsigned long value = 0;
      for (std::size_t i = residues.size(); i-- > 0;) value = (value * x + residues[i]) % prime;
      if (value == 0) return true;
    }
    return false;
  });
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
