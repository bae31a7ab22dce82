// Solves differential equations by their Taylor series: the n-th Lie derivative of a variable, over
// n factorial, is its n-th coefficient. If each derivative is a polynomial and one is zero, the
// series is a solution for all time, and by Picard and Lindelöf the only one.

#include "hybrid/flow.h"

#include <algorithm>

#include "logic/build.h"
#include "support/budgets.h"
#include "support/collections.h"

namespace railproof::hybrid {
namespace {

// The Taylor series, if it ends.
std::optional<Term> series_of(const Dynamics& dynamics, Term variable, Term time,
                              std::vector<Term>& conditions) {
  std::vector<Term> summands;
  Polynomial derivative(variable);
  for (std::size_t order = 0; !derivative.is_zero(); ++order) {
    const bool is_polynomial = dynamics.polynomial(derivative.to_term(), conditions).has_value();
    if (!is_polynomial || order > budgets::highest_time_degree ||
        derivative.summands().size() > budgets::most_summands_in_a_solution) {
      return std::nullopt;
    }
    summands.push_back(product({derivative.to_term(), power(time, order)}));
    derivative = dynamics.derivative(derivative, conditions) * Rational(1, order + 1);
  }
  return to_real(sum(summands));
}

// Such a condition holds on an interval of time if it holds at both ends.
bool is_convex_in(Term condition, Term time) {
  if (!contains(condition.free_variables(), time)) return true;
  if (!is_comparison(condition)) return false;
  const Polynomial gap(difference(condition[0], condition[1]));
  return gap.degree_in(time) <= 1 && std::ranges::all_of(gap.unknowns(), [&](Term unknown) {
           return unknown == time || !contains(unknown.free_variables(), time);
         });
}

}  // namespace

Dynamics::Dynamics(const Program& flow, Store start)
    : variables_(flow.variables), constants_(std::move(start)) {
  for (const Term variable : variables_) constants_.assign(variable, variable);
  rates_ = mapped(flow.terms, constants_);
}

bool Dynamics::flows(Term term) const {
  return std::ranges::find_first_of(term.free_variables(), variables_) !=
         term.free_variables().end();
}

Term Dynamics::with_reciprocals(Term term, std::vector<Term>& conditions) const {
  if (!flows(term) || !(term.is(Op::Add) || term.is(Op::Multiply) || term.is(Op::Divide)))
    return term;
  if (!term.is(Op::Divide)) {
    return rebuild(
        term, mapped(term.operands(), [&](Term t) { return with_reciprocals(t, conditions); }));
  }
  if (flows(term[1])) return term;
  add_once(conditions, unequal(term[1], numeral(0, Sort::real())));
  return product(
      {with_reciprocals(term[0], conditions), quotient(numeral(1, Sort::real()), term[1])});
}

std::optional<Polynomial> Dynamics::polynomial(Term term, std::vector<Term>& conditions) const {
  Polynomial result(with_reciprocals(term, conditions));
  const auto is_plain = [&](Term unknown) { return unknown.is(Op::Variable) || !flows(unknown); };
  return std::ranges::all_of(result.unknowns(), is_plain) ? std::optional(std::move(result))
                                                          : std::nullopt;
}

Polynomial Dynamics::derivative(const Polynomial& polynomial, std::vector<Term>& conditions) const {
  Polynomial total;
  for (std::size_t i = 0; i < variables_.size(); ++i) {
    const Polynomial partial = polynomial.derivative(variables_[i]);
    if (!partial.is_zero()) total += partial * Polynomial(with_reciprocals(rates_[i], conditions));
  }
  return total;
}

Term may_advance(const Program& flow, const Store& start) {
  const Dynamics dynamics(flow, start);
  const Term zero = numeral(0, Sort::real());
  std::vector<Term> demands;
  for (const Term part : conjuncts(dynamics.along(flow.condition->term))) {
    const Term atom = part.is(Op::Not) ? opposite(part[0]) : part;
    std::vector<Term> conditions;
    const auto gap = is_comparison(atom)
                         ? dynamics.polynomial(difference(atom[1], atom[0]), conditions)
                         : std::nullopt;
    if (!gap) continue;
    const Term rate = dynamics.derivative(*gap, conditions).to_term();
    demands.push_back(implication(equal(gap->to_term(), zero),
                                  atom.is(Op::Equal) ? equal(rate, zero) : less_equal(zero, rate)));
  }
  return start(conjunction(demands));
}

std::optional<Solution> solve(const Program& flow, const Store& start, Term duration,
                              Unknowns& unknowns) {
  const Dynamics dynamics(flow, start);
  const Term time = unknowns.variable("time");
  const std::vector<Term> initial = mapped(flow.variables, start);
  std::vector<Term> conditions;
  Store during = start;
  Store end = start;
  for (const Term variable : flow.variables) {
    const std::optional<Term> series = series_of(dynamics, variable, time, conditions);
    if (!series) return std::nullopt;
    const Term value = substitute(*series, flow.variables, initial);
    during.assign(variable, value);
    end.assign(variable, substitute(value, {time}, {duration}));
  }
  const Term zero = numeral(0, Sort::real());
  const Term domain = flow.condition->term;
  const auto open =
      filtered(conjuncts(during(domain)), [&](Term part) { return !is_convex_in(part, time); });
  const Term within = conjunction({less_equal(zero, time), less_equal(time, duration)});
  return Solution{end, conjunction(conditions),
                  conjunction({less_equal(zero, duration), start(domain), end(domain)}),
                  for_all({time}, implication(within, conjunction(open)))};
}

}  // namespace railproof::hybrid
