#include "logic/sentence.h"

#include <algorithm>
#include <mutex>

#include "logic/build.h"
#include "logic/projection.h"
#include "logic/traverse.h"
#include "support/budgets.h"
#include "support/collections.h"
#include "support/diagnostic.h"

namespace railproof {
namespace {

struct Fraction {
  Polynomial numerator;
  Polynomial denominator{Rational(1)};
};

Fraction combined(Op op, const Fraction& a, const Fraction& b) {
  if (op == Op::Multiply) return {a.numerator * b.numerator, a.denominator * b.denominator};
  if (op == Op::Add) {
    return {a.numerator * b.denominator + b.numerator * a.denominator,
            a.denominator * b.denominator};
  }
  return {a.numerator * b.denominator, a.denominator * b.numerator};
}

// Every form that a number can take, over all branches of its conditionals and zero divisors.
std::vector<Fraction> branches_of(Term term, PolynomialSet& divisors) {
  if (term.is(Op::Ite)) {
    return concatenated(branches_of(term[1], divisors), branches_of(term[2], divisors));
  }
  if (term.is(Op::Floor)) throw LimitExceeded("the formula rounds a quantified number");
  if (term.operands().empty()) return {{Polynomial(term)}};
  std::vector<Fraction> result = branches_of(term[0], divisors);
  for (std::size_t i = 1; i < term.operands().size(); ++i) {
    std::vector<Fraction> next;
    if (term.is(Op::Divide)) next.emplace_back();
    for (const Fraction& right : branches_of(term[i], divisors)) {
      if (term.is(Op::Divide)) include(divisors, right.numerator);
      for (const Fraction& left : result) next.push_back(combined(term.op(), left, right));
    }
    if (next.size() > budgets::most_branches) throw LimitExceeded("the formula has too many cases");
    result = std::move(next);
  }
  return result;
}

// The integer at or just below each root, as a polynomial in the other unknowns, if there is one.
std::optional<std::vector<Polynomial>> whole_roots(const Polynomial& polynomial, Term unknown) {
  if (polynomial.unknowns().size() == 1) {
    return mapped(root_candidates(polynomial, unknown),
                  [](const Number& root) { return Polynomial(root.floor()); });
  }
  const std::vector<Polynomial> coefficients = polynomial.coefficients_in(unknown);
  if (coefficients.size() != 2 || !coefficients[1].is_constant()) return std::nullopt;
  Polynomial root = coefficients[0] * Rational(-1 / coefficients[1].constant_part());
  root += Polynomial(Rational(floor_of(root.constant_part()) - root.constant_part()));
  if (!root.is_integral()) return std::nullopt;
  return std::vector{root};
}

// Cooper's method for unit coefficients: it suffices to try the integers next to each root.
std::optional<PolynomialSet> project_integer(const PolynomialSet& polynomials, Term unknown) {
  PolynomialSet projected;
  for (const Polynomial& polynomial : polynomials) {
    if (polynomial.degree_in(unknown) == 0) {
      projected.insert(polynomial);
      continue;
    }
    const auto roots = whole_roots(polynomial, unknown);
    if (!roots) return std::nullopt;
    for (const Polynomial& root : *roots) {
      for (const int offset : {-1, 0, 1}) {
        const Polynomial point = root + Polynomial(Rational(offset));
        for (const Polynomial& other : polynomials) include(projected, other.with(unknown, point));
      }
    }
  }
  return projected;
}

/// Finds the points that stand for all values of one variable.
class Sampler {
 public:
  /// The formula is closed once `variable` and, inside it, `later` are quantified.
  Sampler(Term variable, const std::vector<Term>& later, Term formula) : variable_(variable) {
    for (const Polynomial& polynomial : eliminated(later, polynomials_of(formula))) {
      append(roots_, root_candidates(polynomial, variable));
    }
    std::ranges::sort(roots_);
    roots_.erase(std::unique(roots_.begin(), roots_.end()), roots_.end());
  }

  /// False if some values may behave like none of the points.
  bool is_exhaustive() const { return exhaustive_; }

  std::vector<Number> points() const {
    if (roots_.empty()) return {Number(0)};
    std::vector<Number> points;
    if (variable_.sort().is_int()) {
      for (const Number& root : roots_) {
        for (const int offset : {0, 1, -1}) add_once(points, Number(root.floor() + offset));
      }
      return points;
    }
    points = filtered(roots_, &Number::is_rational);
    for (std::size_t i = 1; i < roots_.size(); ++i) {
      points.emplace_back(rational_between(roots_[i - 1], roots_[i]));
    }
    points.emplace_back(roots_.back().floor() + 1);
    points.emplace_back(roots_.front().floor() - 1);
    append(points, filtered(roots_, [](const Number& root) { return !root.is_rational(); }));
    return points;
  }

 private:
  PolynomialSet polynomials_of(Term term) {
    if (term.is_quantifier())
      return eliminated(term.bound_variables(), polynomials_of(term.body()));
    PolynomialSet found;
    for (const Term operand : term.operands()) found.merge(polynomials_of(operand));
    if (!is_comparison(term)) return found;
    for (const Fraction& branch : branches_of(difference(term[0], term[1]), found)) {
      include(found, branch.numerator);
    }
    return found;
  }

  PolynomialSet eliminated(const std::vector<Term>& variables, PolynomialSet polynomials) {
    for (std::size_t i = variables.size(); i-- > 0;) {
      std::optional<PolynomialSet> projected;
      if (variables[i].sort().is_int()) {
        projected = project_integer(polynomials, variables[i]);
        exhaustive_ &= projected.has_value();
      }
      polynomials = projected ? std::move(*projected) : project(polynomials, variables[i]);
    }
    return polynomials;
  }

  Term variable_;
  std::vector<Number> roots_;
  bool exhaustive_ = true;
};

class PointSearch {
 public:
  std::optional<std::vector<Number>> find(const std::vector<Term>& variables, Term formula) {
    if (++cells_ > budgets::most_cells) throw LimitExceeded("the formula has too many cases");
    formula = with_closed_parts_decided(formula);
    if (formula.is_false()) return std::nullopt;
    if (formula.is_true()) return std::vector<Number>(variables.size());
    if (const std::optional<Term> condition = case_distinction(variables, formula)) {
      for (const bool holds : {true, false}) {
        const Term in_case = conjunction(
            {equal(*condition, truth(holds)), replace(formula, {{*condition, truth(holds)}})});
        if (auto point = find(variables, in_case)) return point;
      }
      return std::nullopt;
    }
    return find_by_sampling(variables, formula);
  }

 private:
  std::optional<std::vector<Number>> find_by_sampling(const std::vector<Term>& variables,
                                                      Term formula) {
    const Term first = variables.at(0);
    const std::vector<Term> later(variables.begin() + 1, variables.end());
    const Sampler sampler(first, later, formula);
    for (const Number& value : sampler.points()) {
      if (auto point = find(later, substitute(formula, {first}, {numeral(value, first.sort())}))) {
        point->insert(point->begin(), value);
        return point;
      }
    }
    if (!sampler.is_exhaustive()) throw LimitExceeded("the integer arithmetic is too general");
    return std::nullopt;
  }

  // Taking the pieces of a piecewise function one by one keeps each projection small.
  static std::optional<Term> case_distinction(const std::vector<Term>& variables, Term formula) {
    if (variables.size() < 2 || formula.has_quantifier()) return std::nullopt;
    const std::vector<Term> terms = subterms(formula);
    const auto outermost = std::find_if(terms.rbegin(), terms.rend(), [](Term term) {
      return term.is(Op::Ite) && is_comparison(term[0]) && term[0].free_variables().size() == 1 &&
             std::ranges::none_of(subterms(term[0]), [](Term part) { return part.is(Op::Ite); });
    });
    if (outermost == terms.rend()) return std::nullopt;
    return (*outermost)[0];
  }

  Term with_closed_parts_decided(Term formula) {
    return rewrite(formula, [&](Term node, std::vector<Term> operands) {
      const Term term = rebuild(node, std::move(operands));
      if (term.is(Op::Divide) && term[1].is_numeral()) return numeral(0, Sort::real());
      if (!term.is_quantifier() || !term.is_closed()) return term;
      const bool is_exists = term.is(Op::Exists);
      const Term sought = is_exists ? term.body() : negation(term.body());
      return truth(find(term.bound_variables(), sought).has_value() == is_exists);
    });
  }

  std::size_t cells_ = 0;
};

}  // namespace

std::optional<std::vector<Number>> find_point(const std::vector<Term>& variables, Term formula) {
  // The same axioms with the same parameters come up in model after model.
  struct Refuted {
    std::mutex mutex;
    std::unordered_set<Term> formulas;
  };
  auto& refuted = Session::current().part<Refuted>();
  std::mutex& mutex = refuted.mutex;
  std::unordered_set<Term>& unsatisfiable = refuted.formulas;
  if (const std::scoped_lock lock(mutex); unsatisfiable.contains(formula)) return std::nullopt;
  std::optional<std::vector<Number>> point = PointSearch().find(variables, formula);
  if (const std::scoped_lock lock(mutex); !point) unsatisfiable.insert(formula);
  return point;
}

bool sentence_holds(Term sentence) { return find_point({}, sentence).has_value(); }

}  // namespace railproof
