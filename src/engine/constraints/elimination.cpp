#include "engine/constraints/elimination.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "logic/build.h"
#include "logic/evaluator.h"
#include "logic/generator.h"
#include "logic/polynomial.h"
#include "support/budgets.h"
#include "support/collections.h"

namespace railproof {
namespace {

const Generator cell_variables("cell of a function");

/// slope * variable + rest, compared with zero.
struct Bound {
  Op relation;
  Polynomial slope;
  Polynomial rest;
  int sign;

  Term root() const {
    if (!slope.is_constant()) return quotient((-rest).to_term(), slope.to_term());
    return (rest * Rational(-1 / slope.constant_part())).to_term();
  }
};

Polynomial gap_of(Term comparison) { return Polynomial(difference(comparison[0], comparison[1])); }

// Scaled to one form, and not strict where all is whole.
Term against_zero(Op relation, Polynomial gap) {
  if (gap.is_integral() && relation == Op::Less) {
    gap += Polynomial(Rational(1));
    relation = Op::LessEqual;
  }
  if (!gap.is_integral()) gap = gap * Rational(1 / abs(gap.summands().begin()->second));
  const Term zero = numeral(0, Sort::integer());
  if (relation == Op::Equal) return equal(gap.to_term(), zero);
  return relation == Op::Less ? less(gap.to_term(), zero) : less_equal(gap.to_term(), zero);
}

Term normalised(Term literal) {
  return is_comparison(literal) ? against_zero(literal.op(), gap_of(literal)) : literal;
}

class Eliminator {
 public:
  Eliminator(const Implicant& implicant, const std::vector<Symbol>& kept)
      : evaluator_(implicant.model), kept_(kept) {
    std::vector<Term> literals = implicant.literals;
    append(literals, congruence_of(applications_in(literals)));
    for (const Term literal : literals) add(with_variables(literal));
  }

  BadCase run() {
    while (const std::optional<Term> variable = cheapest_variable()) remove(*variable);
    return std::move(result_);
  }

 private:
  void add(Term literal) {
    const Term plain = normalised(literal);
    if (!plain.is_true()) add_once(result_.literals, plain);
  }

  bool is_cell(Term term) const {
    return term.is(Op::Apply) && term.sort().is_number() && !contains(kept_, term.symbol());
  }

  // Two values of one function are independent only while their arguments stay apart.
  std::vector<Term> congruence_of(const std::vector<Term>& applications) {
    std::vector<Term> facts;
    for (const Term a : applications) {
      for (const Term b : applications) {
        if (a == b) break;
        if (!is_cell(a) || a.symbol() != b.symbol() ||
            all_equal(a.operands(), b.operands()).is_false())
          continue;
        const auto differing =
            std::ranges::mismatch(a.operands(), b.operands(),
                                  [&](Term x, Term y) { return evaluator_.holds(equal(x, y)); });
        if (differing.in1 == a.operands().end()) {
          append(facts,
                 conjuncts(conjunction({all_equal(a.operands(), b.operands()), equal(a, b)})));
        } else {
          const Term below = less(*differing.in1, *differing.in2);
          facts.push_back(evaluator_.holds(below) ? below : less(*differing.in2, *differing.in1));
        }
      }
    }
    return facts;
  }

  Term with_variables(Term literal) {
    return rewrite(literal, [&](Term node, std::vector<Term> operands) {
      const Term term = rebuild(node, std::move(operands));
      if (!is_cell(node)) return term;
      const auto known = std::ranges::find(result_.cells, term, &std::pair<Term, Term>::first);
      if (known != result_.cells.end()) return known->second;
      variables_.push_back(
          cell_variables.variable("cell!" + std::to_string(variables_.size()), node.type()));
      values_.push_back(evaluator_.value(node));
      return result_.cells.emplace_back(term, variables_.back()).second;
    });
  }

  int sign_of(const Polynomial& polynomial) {
    return std::get<Number>(evaluator_.value(polynomial.to_term(), variables_, values_)).sign();
  }

  std::optional<Bound> bound_in(Term literal, Term variable) {
    if (!is_comparison(literal)) return std::nullopt;
    const Polynomial gap = gap_of(literal);
    const std::vector<Polynomial> coefficients = gap.coefficients_in(variable);
    const bool is_hidden = std::ranges::any_of(gap.unknowns(), [&](Term unknown) {
      return unknown != variable && contains(unknown.free_variables(), variable);
    });
    if (is_hidden || coefficients.size() != 2) return std::nullopt;
    Bound bound{literal.op(), coefficients[1], coefficients[0], sign_of(coefficients[1])};
    if (variable.sort().is_int() && !bound.root().sort().is_int()) return std::nullopt;
    return bound;
  }

  std::vector<Term> literals_on(Term variable) const {
    return filtered(result_.literals,
                    [&](Term l) { return contains(l.free_variables(), variable); });
  }

  std::optional<Term> solved_by_equation(Term variable) {
    for (const Term literal : literals_on(variable)) {
      const std::optional<Bound> bound =
          literal.is(Op::Equal) ? bound_in(literal, variable) : std::nullopt;
      if (bound && bound->slope.is_constant()) return bound->root();
    }
    return std::nullopt;
  }

  // The number of new literals, with a penalty for guessing signs.
  std::optional<std::size_t> cost_of(Term variable) {
    if (solved_by_equation(variable)) return 0;
    std::size_t lower = 0;
    std::size_t upper = 0;
    std::size_t penalty = 1;
    for (const Term literal : literals_on(variable)) {
      const std::optional<Bound> bound = bound_in(literal, variable);
      if (!bound) return std::nullopt;
      ++(bound->sign < 0 ? lower : upper);
      if (!bound->slope.is_constant()) penalty = budgets::most_combinations;
    }
    if (lower * upper > budgets::most_combinations) return std::nullopt;
    return lower * upper + penalty;
  }

  std::optional<Term> cheapest_variable() {
    std::optional<std::pair<Term, std::size_t>> best;
    for (const Term variable : variables_) {
      if (removed_.contains(variable)) continue;
      const std::optional<std::size_t> cost = cost_of(variable);
      if (cost && (!best || *cost < best->second)) best = {variable, *cost};
    }
    return best ? std::optional(best->first) : std::nullopt;
  }

  void remove(Term variable) {
    removed_.insert(variable);
    if (const std::optional<Term> value = solved_by_equation(variable))
      return result_.fix(variable, *value);
    std::vector<Bound> lower;
    std::vector<Bound> upper;
    for (const Term literal : literals_on(variable)) {
      const Bound bound = bound_in(literal, variable).value();
      std::erase(result_.literals, literal);
      add(against_zero(bound.sign == 0 ? Op::Equal : Op::Less,
                       bound.slope * Rational(bound.sign > 0 ? -1 : 1)));
      if (bound.sign == 0) {
        add(against_zero(bound.relation, bound.rest));
        continue;
      }
      const bool is_equation = bound.relation == Op::Equal;
      (bound.sign < 0 ? lower : upper).push_back(bound);
      if (is_equation)
        (bound.sign < 0 ? upper : lower)
            .push_back({Op::Equal, -bound.slope, -bound.rest, -bound.sign});
    }
    for_each_choice(std::vector{lower, upper}, [&](const std::vector<Bound>& pair) {
      const bool strict = pair[0].relation == Op::Less || pair[1].relation == Op::Less;
      add(against_zero(strict ? Op::Less : Op::LessEqual,
                       pair[0].rest * pair[1].slope - pair[1].rest * pair[0].slope));
    });
    result_.witnesses.emplace_back(variable, value_between(lower, upper, variable.sort()));
  }

  static Term value_between(const std::vector<Bound>& lower, const std::vector<Bound>& upper,
                            Sort sort) {
    const auto tightest = [](const std::vector<Bound>& bounds, Term (*pick)(Term, Term)) {
      const std::vector<Term> roots = mapped(bounds, &Bound::root);
      return std::accumulate(roots.begin(), roots.end(), roots[0], pick);
    };
    const Term step = numeral(sort.is_int() ? 0 : 1, sort);
    if (lower.empty()) return upper.empty() ? step : difference(tightest(upper, minimum), step);
    if (upper.empty() || sort.is_int()) return sum({tightest(lower, maximum), step});
    return quotient(sum({tightest(lower, maximum), tightest(upper, minimum)}), numeral(2, sort));
  }

  Evaluator evaluator_;
  const std::vector<Symbol>& kept_;
  std::vector<Term> variables_;
  std::vector<Value> values_;
  std::unordered_set<Term> removed_;
  BadCase result_;
};

}  // namespace

void BadCase::fix(Term variable, Term value) {
  witnesses.emplace_back(variable, widened(value, variable.sort()));
  for (const Term literal : std::exchange(literals, {})) {
    const Term changed = normalised(substitute(literal, {variable}, {value}));
    if (!changed.is_true()) add_once(literals, changed);
  }
}

BadCase eliminate(const Implicant& implicant, const std::vector<Symbol>& kept) {
  return Eliminator(implicant, kept).run();
}

Term readable(Term literal) {
  if (!is_comparison(literal)) return literal;
  const Polynomial gap = gap_of(literal);
  mpz_class scale = 1;
  for (const auto& [monomial, coefficient] : gap.summands()) {
    if (!monomial.empty()) scale = lcm(scale, coefficient.get_den());
  }
  // A constant that occurs once and by itself is what the reader wants solved for.
  for (const auto& [monomial, coefficient] : gap.summands()) {
    if (monomial.size() != 1 || !monomial[0].operands().empty() || literal.is(Op::Equal)) continue;
    const std::optional<Term> bound = solved_for(monomial[0], gap);
    if (!bound || contains(subterms(*bound), monomial[0])) continue;
    if (coefficient > 0) return rebuild(literal, {monomial[0], *bound});
    return negation(opposite(rebuild(literal, {*bound, monomial[0]})));
  }
  std::vector<Term> left{numeral(0, Sort::integer())};
  std::vector<Term> right = left;
  for (const auto& [monomial, coefficient] : gap.summands()) {
    const Rational size = abs(coefficient * scale);
    const Term factor = numeral(size, size.get_den() == 1 ? Sort::integer() : Sort::real());
    (coefficient > 0 ? left : right)
        .push_back(product(concatenated(std::vector{factor}, monomial)));
  }
  if (literal.is(Op::Equal)) return equal(sum(left), sum(right));
  if (sum(left).size() <= sum(right).size()) return rebuild(literal, {sum(left), sum(right)});
  return negation(literal.is(Op::Less) ? less_equal(sum(right), sum(left))
                                       : less(sum(right), sum(left)));
}

}  // namespace railproof
