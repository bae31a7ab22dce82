#include "logic/projection.h"

#include <algorithm>

#include "support/budgets.h"
#include "support/collections.h"
#include "support/diagnostic.h"

namespace railproof {
namespace {

using Coefficients = std::vector<Polynomial>;  // lowest power first

// Expands along the rows, keeping one minor for each set of columns.
Polynomial determinant(const std::vector<Coefficients>& rows) {
  std::map<unsigned, Polynomial> minors{{0U, Polynomial(Rational(1))}};
  for (const Coefficients& row : rows) {
    std::map<unsigned, Polynomial> larger;
    for (const auto& [used, minor] : minors) {
      Rational sign = 1;
      for (std::size_t column = row.size(); column-- > 0;) {
        const unsigned bit = 1U << column;
        if ((used & bit) != 0) {
          sign = -sign;
        } else if (!row[column].is_zero()) {
          larger[used | bit] += minor * row[column] * sign;
        }
      }
    }
    minors = std::move(larger);
  }
  return minors.empty() ? Polynomial() : minors.begin()->second;
}

// The principal subresultant coefficient of this order; order 0 is the resultant.
Polynomial subresultant(const Coefficients& a, const Coefficients& b, std::size_t order) {
  const std::size_t size = a.size() + b.size() - 2 - 2 * order;
  if (size > budgets::largest_determinant)
    throw LimitExceeded("the polynomials have too high a degree");
  std::vector<Coefficients> rows;
  const auto add_shifts = [&](const Coefficients& source, std::size_t count) {
    for (std::size_t shift = 0; shift < count; ++shift) {
      Coefficients row(shift);
      row.insert(row.end(), source.rbegin(), source.rend());
      row.resize(size);
      rows.push_back(std::move(row));
    }
  };
  add_shifts(a, b.size() - 1 - order);
  add_shifts(b, a.size() - 1 - order);
  return determinant(rows);
}

void include_subresultants(PolynomialSet& set, const Coefficients& a, const Coefficients& b) {
  for (std::size_t order = 0; order + 1 < std::min(a.size(), b.size()); ++order) {
    include(set, subresultant(a, b, order));
  }
}

// The polynomial, and what remains of it as leading coefficients vanish.
std::vector<Coefficients> reducta(Coefficients coefficients) {
  std::vector<Coefficients> result;
  for (; !coefficients.empty(); coefficients.pop_back()) {
    if (coefficients.back().is_zero()) continue;
    result.push_back(coefficients);
    if (coefficients.back().is_constant()) break;
  }
  return result;
}

Coefficients differentiated(const Coefficients& coefficients) {
  Coefficients result;
  for (std::size_t i = 1; i < coefficients.size(); ++i) {
    result.push_back(coefficients[i] * Rational(i));
  }
  return result;
}

}  // namespace

void include(PolynomialSet& set, const Polynomial& polynomial) {
  if (!polynomial.is_constant()) set.insert(polynomial.monic());
}

PolynomialSet project(const PolynomialSet& polynomials, Term unknown) {
  if (polynomials.size() > budgets::most_projected)
    throw LimitExceeded("there are too many polynomials");
  PolynomialSet projected;
  std::vector<Coefficients> earlier;
  for (const Polynomial& polynomial : polynomials) {
    const Coefficients coefficients = polynomial.coefficients_in(unknown);
    for (const Coefficients& reductum : reducta(coefficients)) {
      include(projected, reductum.back());
      include_subresultants(projected, reductum, differentiated(reductum));
      for (const Coefficients& other : earlier) include_subresultants(projected, reductum, other);
    }
    if (coefficients.size() > 1) earlier.push_back(coefficients);
  }
  return projected;
}

std::vector<Number> root_candidates(const Polynomial& polynomial, Term unknown) {
  if (polynomial.degree_in(unknown) == 0) return {};
  Polynomial norm = polynomial;
  for (const Term other : polynomial.unknowns()) {
    if (other == unknown) continue;
    if (!other.is_numeral()) throw LimitExceeded("the formula is not polynomial");
    const auto defining = mapped(other.number().polynomial().coefficients(),
                                 [](const Rational& c) { return Polynomial(c); });
    norm = subresultant(norm.coefficients_in(other), defining, 0);
  }
  if (norm.is_zero()) throw LimitExceeded("a polynomial vanishes at an irrational point");
  return Number::roots_of(
      Univariate(mapped(norm.coefficients_in(unknown), &Polynomial::constant_part)));
}

}  // namespace railproof
