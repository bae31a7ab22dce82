#include "logic/polynomial.h"

#include <algorithm>

#include "logic/build.h"
#include "logic/traverse.h"
#include "support/budgets.h"
#include "support/collections.h"
#include "support/diagnostic.h"

namespace railproof {

bool Polynomial::MonomialOrder::operator()(const Monomial& a, const Monomial& b) const {
  if (a.size() != b.size()) return a.size() > b.size();
  return std::ranges::lexicographical_compare(a, b, precedes);
}

Polynomial::Polynomial(const Rational& constant) { add({}, constant); }

Polynomial::Polynomial(Term term) {
  if (term.is_numeral() && term.number().is_rational()) {
    add({}, term.number().rational());
  } else if (term.is(Op::ToReal) || term.is(Op::Add)) {
    for (const Term operand : term.operands()) *this += Polynomial(operand);
  } else if (term.is(Op::Multiply)) {
    add({}, 1);
    for (const Term factor : term.operands()) *this = *this * Polynomial(factor);
  } else {
    add({term}, 1);
  }
}

void Polynomial::add(const Monomial& monomial, const Rational& coefficient) {
  const auto entry = summands_.try_emplace(monomial, 0).first;
  entry->second += coefficient;
  if (entry->second == 0) summands_.erase(entry);
}

Rational Polynomial::constant_part() const {
  const auto found = summands_.find({});
  return found == summands_.end() ? Rational(0) : found->second;
}

std::vector<Term> Polynomial::unknowns() const {
  std::vector<Term> found;
  for (const auto& [monomial, coefficient] : summands_) {
    for (const Term unknown : monomial) add_once(found, unknown);
  }
  return found;
}

std::size_t Polynomial::degree_in(Term unknown) const {
  std::ptrdiff_t degree = 0;
  for (const auto& [monomial, coefficient] : summands_) {
    degree = std::max(degree, std::ranges::count(monomial, unknown));
  }
  return static_cast<std::size_t>(degree);
}

std::vector<Polynomial> Polynomial::coefficients_in(Term unknown) const {
  std::vector<Polynomial> coefficients(degree_in(unknown) + 1);
  for (const auto& [monomial, coefficient] : summands_) {
    Monomial rest = monomial;
    const std::size_t exponent = std::erase(rest, unknown);
    coefficients[exponent].add(rest, coefficient);
  }
  return coefficients;
}

Polynomial Polynomial::derivative(Term unknown) const {
  Polynomial result;
  for (const auto& [monomial, coefficient] : summands_) {
    const std::ptrdiff_t exponent = std::ranges::count(monomial, unknown);
    if (exponent == 0) continue;
    Monomial rest = monomial;
    rest.erase(std::ranges::find(rest, unknown));
    result.add(rest, coefficient * exponent);
  }
  return result;
}

Polynomial Polynomial::with(Term unknown, const Polynomial& value) const {
  const std::vector<Polynomial> coefficients = coefficients_in(unknown);
  Polynomial result;
  for (std::size_t i = coefficients.size(); i-- > 0;) result = result * value + coefficients[i];
  return result;
}

Polynomial Polynomial::monic() const {
  return is_zero() ? *this : *this * Rational(1 / summands_.begin()->second);
}

bool Polynomial::is_integral() const {
  return std::ranges::all_of(summands_, [](const auto& summand) {
    return summand.second.get_den() == 1 &&
           std::ranges::all_of(summand.first, [](Term term) { return term.sort().is_int(); });
  });
}

Term Polynomial::to_term() const {
  const Sort sort = is_integral() ? Sort::integer() : Sort::real();
  std::vector<Term> parts{numeral(0, sort)};
  for (const auto& [monomial, coefficient] : summands_) {
    parts.push_back(product(concatenated(std::vector{numeral(coefficient, sort)}, monomial)));
  }
  return sum(parts);
}

Polynomial& Polynomial::operator+=(const Polynomial& other) {
  for (const auto& [monomial, coefficient] : other.summands_) add(monomial, coefficient);
  return *this;
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  if (a.summands_.size() * b.summands_.size() > budgets::most_products) {
    throw LimitExceeded("a polynomial is too large to multiply out");
  }
  Polynomial result;
  for (const auto& [left, left_coefficient] : a.summands_) {
    for (const auto& [right, right_coefficient] : b.summands_) {
      Polynomial::Monomial merged;
      std::ranges::merge(left, right, std::back_inserter(merged), precedes);
      result.add(merged, left_coefficient * right_coefficient);
    }
  }
  return result;
}

bool operator<(const Polynomial& a, const Polynomial& b) {
  return std::ranges::lexicographical_compare(
      a.summands_, b.summands_, [](const auto& x, const auto& y) {
        if (x.first != y.first) return Polynomial::MonomialOrder()(x.first, y.first);
        return x.second < y.second;
      });
}

std::optional<Term> solved_for(Term variable, const Polynomial& polynomial) {
  const std::vector<Polynomial> coefficients = polynomial.coefficients_in(variable);
  if (coefficients.size() != 2 || !coefficients[1].is_constant()) return std::nullopt;
  const Term root = (coefficients[0] * Rational(-1 / coefficients[1].constant_part())).to_term();
  if (contains(root.free_variables(), variable)) return std::nullopt;
  if (variable.sort().is_int() && !root.sort().is_int()) return std::nullopt;
  return widened(root, variable.sort());
}

std::vector<Term> boundaries(Term variable, Term body) {
  std::vector<Term> found;
  for (const Term term : subterms(body)) {
    if (!is_comparison(term)) continue;
    const auto root = solved_for(variable, Polynomial(difference(term[0], term[1])));
    if (root) add_once(found, *root);
  }
  return found;
}

Term opposite(Term literal) {
  if (literal.is(Op::Less)) return less_equal(literal[1], literal[0]);
  return literal.is(Op::LessEqual) ? less(literal[1], literal[0]) : negation(literal);
}

bool is_comparison(Term term) {
  return term.is(Op::Less) || term.is(Op::LessEqual) ||
         (term.is(Op::Equal) && term[0].sort().is_number());
}

}  // namespace railproof
