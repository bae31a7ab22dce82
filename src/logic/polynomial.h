#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "logic/term.h"

namespace railproof {

/// A polynomial with rational coefficients in canonical form. Its unknowns are terms: whatever is
/// not a rational numeral, a sum or a product.
class Polynomial {
 public:
  /// Unknowns in the order of `precedes`, each as often as its exponent says.
  using Monomial = std::vector<Term>;
  struct MonomialOrder {
    bool operator()(const Monomial& a, const Monomial& b) const;
  };
  using Summands = std::map<Monomial, Rational, MonomialOrder>;

  Polynomial() = default;
  explicit Polynomial(const Rational& constant);
  /// Multiplies out. Throws `LimitExceeded` if the result is huge.
  explicit Polynomial(Term term);

  /// Highest degree first.
  const Summands& summands() const { return summands_; }
  bool is_zero() const { return summands_.empty(); }
  bool is_constant() const { return is_zero() || summands_.begin()->first.empty(); }
  Rational constant_part() const;
  std::vector<Term> unknowns() const;
  std::size_t degree_in(Term unknown) const;
  /// The factors of `unknown` to the power 0, 1, ... up to its degree.
  std::vector<Polynomial> coefficients_in(Term unknown) const;
  Polynomial derivative(Term unknown) const;
  Polynomial with(Term unknown, const Polynomial& value) const;
  /// Scaled so that its first coefficient is 1.
  Polynomial monic() const;
  /// Whether its coefficients and unknowns are all integers.
  bool is_integral() const;
  /// An int if it is integral, else a real.
  Term to_term() const;

  Polynomial& operator+=(const Polynomial& other);
  friend Polynomial operator+(Polynomial a, const Polynomial& b) { return a += b; }
  friend Polynomial operator-(const Polynomial& a) { return a * Rational(-1); }
  friend Polynomial operator-(Polynomial a, const Polynomial& b) { return a += -b; }
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator*(const Polynomial& a, const Rational& b) { return a * Polynomial(b); }
  friend bool operator==(const Polynomial&, const Polynomial&) = default;
  friend bool operator<(const Polynomial& a, const Polynomial& b);

 private:
  void add(const Monomial& monomial, const Rational& coefficient);

  Summands summands_;
};

/// The value of `variable` at which the polynomial is zero, if it is linear in it.
std::optional<Term> solved_for(Term variable, const Polynomial& polynomial);
/// Those values for all comparisons in a formula.
std::vector<Term> boundaries(Term variable, Term body);

/// The negation, as an inequality if the literal is one.
Term opposite(Term literal);
/// Whether the term is an equation or an inequality between numbers.
bool is_comparison(Term term);

}  // namespace railproof
