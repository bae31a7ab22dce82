// A law of motion holds wherever the origin lies and whatever the units are. So one position can be
// taken as 0, and a mass, a force and a time as 1, and each unknown fewer makes nonlinear
// arithmetic far easier. Both symmetries are found by linear algebra, as in dimensional analysis
// (Hubert and Labahn, Scaling invariants and symmetry reduction of dynamical systems, 2013).
//
// It is sound since a shift leaves the value of every comparison's polynomial as it is, and a
// change of units multiplies it by a positive number. Either takes models to models.

#include "solver/symmetry.h"

#include <map>

#include "logic/build.h"
#include "logic/polynomial.h"
#include "support/collections.h"
#include "support/diagnostic.h"

namespace railproof {
namespace {

bool is_real_constant(Term term) {
  return term.is(Op::Apply) && term.operands().empty() && term.sort().is_real();
}

/// What the formulas say about their real constants.
struct Comparisons {
  std::vector<Polynomial> polynomials;
  /// The constants that occur only as unknowns of those, and not in an argument or a divisor.
  std::vector<Term> movable;
};

Comparisons comparisons_in(const std::vector<Term>& formulas) {
  Comparisons found;
  std::vector<Term> opaque;
  OrderedSet<Term> constants;
  for (const Term term : subterms(formulas)) {
    if (term.is(Op::Apply)) append(opaque, term.operands());
    if (!is_comparison(term)) continue;
    for (const Term unknown :
         found.polynomials.emplace_back(difference(term[0], term[1])).unknowns()) {
      if (is_real_constant(unknown)) {
        constants.insert(unknown);
      } else {
        opaque.push_back(unknown);
      }
    }
  }
  const std::vector<Term> held = applications_in(opaque);
  found.movable = filtered(constants.items(), [&](Term x) { return !contains(held, x); });
  return found;
}

/// Linear equations with zero on their right, in echelon form.
class Equations {
 public:
  using Row = std::map<std::size_t, Rational>;

  void add(Row row) {
    std::erase_if(row, [](const auto& entry) { return entry.second == 0; });
    while (!row.empty()) {
      const auto [column, leading] = *row.begin();
      const auto [pivot, is_new] = rows_.try_emplace(column, row);
      if (is_new) return;
      const Rational factor = leading / pivot->second.at(column);
      for (const auto& [other, coefficient] : pivot->second) {
        if ((row[other] -= factor * coefficient) == 0) row.erase(other);
      }
    }
  }

  /// There is a solution with any values in the free columns, which come as late as they can.
  bool is_free(std::size_t column) const { return !rows_.contains(column); }

 private:
  std::map<std::size_t, Row> rows_;
};

// Those that gain most from being fixed come last.
std::vector<Term> by_weight(std::vector<Term> constants,
                            const std::vector<Polynomial>& polynomials) {
  std::unordered_map<Term, std::size_t> weights;
  for (const Polynomial& polynomial : polynomials) {
    for (const auto& [monomial, coefficient] : polynomial.summands()) {
      for (const Term unknown : monomial) ++weights[unknown];
    }
  }
  std::ranges::stable_sort(constants, {}, [&](Term constant) { return weights[constant]; });
  return constants;
}

// A shift of each constant x by u(x) changes no polynomial whose derivative along u is zero.
std::vector<Term> origins(const Comparisons& comparisons) {
  const std::vector<Term> columns = by_weight(comparisons.movable, comparisons.polynomials);
  Equations equations;
  for (const Polynomial& polynomial : comparisons.polynomials) {
    std::map<Polynomial::Monomial, Equations::Row, Polynomial::MonomialOrder> rows;
    for (const Term unknown : polynomial.unknowns()) {
      const std::size_t column = index_of(columns, unknown);
      if (column == columns.size()) continue;
      const Polynomial slope = polynomial.derivative(unknown);
      for (const auto& [monomial, coefficient] : slope.summands())
        rows[monomial][column] = coefficient;
    }
    for (const auto& [monomial, row] : rows) equations.add(row);
  }
  return filtered(columns, [&](Term x) { return equations.is_free(index_of(columns, x)); });
}

// Each constant x is scaled by a common number to the power w(x), such that all monomials of one
// polynomial are scaled alike. Only what is positive can be scaled to 1.
std::vector<Term> units(const Comparisons& comparisons, const std::vector<Term>& facts) {
  const auto is_positive = [&](Term x) {
    const Term zero = numeral(0, Sort::real());
    return contains(facts, less(zero, x)) || contains(facts, negation(less_equal(x, zero)));
  };
  std::vector<Term> columns = by_weight(comparisons.movable, comparisons.polynomials);
  std::ranges::stable_sort(columns, {}, is_positive);
  Equations equations;
  for (const Polynomial& polynomial : comparisons.polynomials) {
    for (const auto& [monomial, coefficient] : polynomial.summands()) {
      Equations::Row row;
      for (const Term unknown : monomial) row[index_of(columns, unknown)] += 1;
      for (const Term unknown : polynomial.summands().begin()->first)
        row[index_of(columns, unknown)] -= 1;
      row.erase(columns.size());
      equations.add(std::move(row));
    }
  }
  return filtered(
      columns, [&](Term x) { return is_positive(x) && equations.is_free(index_of(columns, x)); });
}

}  // namespace

TermMap without_loss_of_generality(const std::vector<Term>& formulas) {
  TermMap numbers;
  try {
    for (const Term x : origins(comparisons_in(formulas))) numbers.emplace(x, numeral(0, x.sort()));
    const std::vector<Term> shifted = conjuncts(replace(conjunction(formulas), numbers));
    for (const Term x : units(comparisons_in(shifted), shifted))
      numbers.emplace(x, numeral(1, x.sort()));
  } catch (const LimitExceeded&) {
    return {};
  }
  return numbers;
}

}  // namespace railproof
