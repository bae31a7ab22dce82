// Validated integration of x' = f(x), in steps of length h from bounds X (Nedialkov, Jackson and
// Corliss, "Validated solutions of initial value problems", 1999).
//
// If f is continuous on a box B and X + [0, h] f(B) lies in B, then from each point of X there is a
// solution on [0, h] that stays in B, by Schauder's fixed-point theorem. So the domain is checked
// on B. By Taylor's theorem that solution ends in X + h f(X) + h^2/2 f'(B), where f' is the rate of
// f along the flow. The only conditionals are min, max and abs, which are continuous and almost
// everywhere have the rate of one of their branches.

#include "hybrid/enclosure.h"

#include <algorithm>
#include <numeric>

#include "hybrid/definedness.h"
#include "hybrid/flow.h"
#include "logic/build.h"
#include "support/collections.h"
#include "support/progress.h"

namespace railproof::hybrid {
namespace {

/// Bounds on a term and on its rate of change.
struct Jet {
  Interval value;
  Interval rate = Interval::exactly(0);
};

Jet truth_between(bool surely, bool possibly) { return {{surely ? 1 : 0, possibly ? 1 : 0}}; }

Jet times(const Jet& a, const Jet& b) {
  return {a.value * b.value, a.rate * b.value + a.value * b.rate};
}

Jet either(const Jet& a, const Jet& b) { return {hull(a.value, b.value), hull(a.rate, b.rate)}; }

Jet compare(Op relation, const Interval& gap) {
  if (relation == Op::Less) return truth_between(gap.low > 0, gap.high > 0);
  if (relation == Op::LessEqual) return truth_between(gap.low >= 0, gap.high >= 0);
  return truth_between(gap.low == 0 && gap.high == 0, gap.low <= 0 && gap.high >= 0);
}

/// Forward differentiation in intervals. Variables without a rate are constant.
class JetEvaluator {
 public:
  JetEvaluator(const Enclosure& values, const Enclosure& rates) : values_(values), rates_(rates) {}

  std::optional<Jet> operator()(Term term) {
    if (const auto known = known_.find(term); known != known_.end()) return known->second;
    std::vector<Jet> operands;
    for (const Term operand : term.operands()) {
      std::optional<Jet> jet = (*this)(operand);
      // A guard may make an operand of a connective needless.
      if (!jet && !operand.sort().is_bool()) return std::nullopt;
      operands.push_back(jet.value_or(truth_between(false, true)));
    }
    return known_.emplace(term, combined(term, operands)).first->second;
  }

 private:
  std::optional<Jet> of_variable(Term variable) const {
    const auto value = values_.find(variable);
    if (value == values_.end()) return std::nullopt;
    const auto rate = rates_.find(variable);
    return rate == rates_.end() ? Jet{value->second} : Jet{value->second, rate->second};
  }

  static std::optional<Jet> of_root(const Jet& radicand) {
    const std::optional<Interval> root = root_of(radicand.value);
    if (!root) return std::nullopt;
    if (radicand.rate.is_point() && radicand.rate.low == 0) return Jet{*root};
    const std::optional<Interval> slope = reciprocal(*root + *root);
    return slope ? std::optional(Jet{*root, *slope * radicand.rate}) : std::nullopt;
  }

  static std::optional<Jet> of_quotient(const Jet& a, const Jet& b) {
    const std::optional<Interval> inverse = reciprocal(b.value);
    if (!inverse) return std::nullopt;
    return times(a, {*inverse, Interval::exactly(0) - b.rate * *inverse * *inverse});
  }

  std::optional<Jet> combined(Term term, const std::vector<Jet>& parts) const {
    const auto surely = [](const Jet& part) { return part.value.low == 1; };
    const auto possibly = [](const Jet& part) { return part.value.high == 1; };
    const auto plus = [](const Jet& a, const Jet& b) {
      return Jet{a.value + b.value, a.rate + b.rate};
    };
    switch (term.op()) {
      case Op::Literal:
        if (!term.is_numeral()) return truth_between(term.is_true(), term.is_true());
        if (!term.number().is_rational()) return std::nullopt;
        return Jet{Interval::exactly(term.number().rational())};
      case Op::Variable: return of_variable(term);
      case Op::Apply: return is_square_root(term) ? of_root(parts[0]) : std::nullopt;
      case Op::Not: return truth_between(!possibly(parts[0]), !surely(parts[0]));
      case Op::Or:
        return truth_between(std::ranges::any_of(parts, surely),
                             std::ranges::any_of(parts, possibly));
      case Op::Implies:
        return truth_between(!possibly(parts[0]) || surely(parts[1]),
                             !surely(parts[0]) || possibly(parts[1]));
      case Op::Ite:
        return parts[0].value.is_point() ? parts[surely(parts[0]) ? 1 : 2]
                                         : either(parts[1], parts[2]);
      case Op::Equal:
      case Op::Less:
      case Op::LessEqual: return compare(term.op(), parts[1].value - parts[0].value);
      case Op::Add: return std::accumulate(parts.begin() + 1, parts.end(), parts[0], plus);
      case Op::And:
      case Op::Multiply: return std::accumulate(parts.begin() + 1, parts.end(), parts[0], times);
      case Op::Divide: return of_quotient(parts[0], parts[1]);
      default: return std::nullopt;
    }
  }

  const Enclosure& values_;
  const Enclosure& rates_;
  std::unordered_map<Term, std::optional<Jet>> known_;
};

/// The jet of each rate of a flow.
std::optional<std::vector<Jet>> rates_in(const Program& flow, const Enclosure& state,
                                         const Enclosure& rates = {}) {
  JetEvaluator evaluate(state, rates);
  std::vector<Jet> jets;
  for (const Term rate : flow.terms) {
    const std::optional<Jet> jet = evaluate(rate);
    if (!jet) return std::nullopt;
    jets.push_back(*jet);
  }
  return jets;
}

/// X + [0, h] f(B).
std::optional<Enclosure> picard_image(const Program& flow, Enclosure start, const Enclosure& box,
                                      const Rational& step) {
  const auto rates = rates_in(flow, box);
  if (!rates) return std::nullopt;
  for (std::size_t i = 0; i < rates->size(); ++i) {
    Interval& bounds = start.at(flow.variables[i]);
    const auto image = shortened(bounds + Interval{0, step} * (*rates)[i].value);
    if (!image) return std::nullopt;
    bounds = *image;
  }
  return start;
}

/// A box that a solution does not leave during the step.
std::optional<Enclosure> swept_box(const Program& flow, const Enclosure& start,
                                   const Rational& step) {
  constexpr int most_tries = 8;
  std::optional<Enclosure> image = picard_image(flow, start, start, step);
  for (int tries = 0; image && tries < most_tries; ++tries) {
    Enclosure box = *image;
    for (const Term variable : flow.variables) {
      Interval& bounds = box.at(variable);
      const Rational slack = (bounds.high - bounds.low) / 4;
      bounds = bounds + Interval{-slack, slack};
    }
    image = picard_image(flow, start, box, step);
    const auto is_inside = [&](Term v) { return box.at(v).contains(image->at(v)); };
    if (!image || !std::ranges::all_of(flow.variables, is_inside)) continue;
    // Each image of a box that holds the solution holds it too, and has less of the slack.
    for (std::size_t i = 1; image && i < flow.variables.size() && i < 3; ++i)
      image = picard_image(flow, start, *image, step);
    return image;
  }
  return std::nullopt;
}

std::optional<Enclosure> taylor_step(const Program& flow, Enclosure state, const Enclosure& swept,
                                     const Rational& step) {
  const auto at_start = rates_in(flow, state);
  const auto during = rates_in(flow, swept);
  if (!at_start || !during) return std::nullopt;
  Enclosure rates;
  for (std::size_t i = 0; i < during->size(); ++i) rates[flow.variables[i]] = (*during)[i].value;
  const auto second = rates_in(flow, swept, rates);
  if (!second) return std::nullopt;
  for (std::size_t i = 0; i < second->size(); ++i) {
    Interval& bounds = state.at(flow.variables[i]);
    const auto end = shortened(bounds + Interval::exactly(step) * (*at_start)[i].value +
                               Interval::exactly(step * step / 2) * (*second)[i].rate);
    if (!end) return std::nullopt;
    bounds = *end;
  }
  return state;
}

/// By a polynomial solution, which loses no precision.
std::optional<Enclosure> solved_step(const Program& flow, Enclosure state, const Store& solution) {
  const Enclosure start = state;
  for (const Term variable : flow.variables) {
    const std::optional<Interval> end = enclose(solution(variable), start);
    if (!end) return std::nullopt;
    state.at(variable) = *end;
  }
  return state;
}

}  // namespace

std::optional<Interval> enclose(Term term, const Enclosure& state) {
  const std::optional<Jet> jet = JetEvaluator(state, {})(term);
  return jet ? shortened(jet->value) : std::nullopt;
}

bool surely_holds(Term formula, const Enclosure& state) {
  const std::optional<Interval> truth = enclose(formula, state);
  return truth && truth->low == 1;
}

std::optional<Enclosure> enclose_flow(const Program& flow, Enclosure state,
                                      const Rational& duration, std::size_t steps) {
  const Term domain = conjunction({flow.condition->term, is_defined(flow)});
  if (duration < 0 || !surely_holds(domain, state)) return std::nullopt;
  const Rational step = duration / steps;
  Unknowns unknowns;
  const std::optional<Solution> solution = solve(flow, {}, numeral(step, Sort::real()), unknowns);
  for (std::size_t done = 0; done < steps && step > 0; ++done) {
    const std::optional<Enclosure> swept = swept_box(flow, state, step);
    if (!swept || !surely_holds(domain, *swept) || is_interrupted()) return std::nullopt;
    std::optional<Enclosure> end =
        solution ? solved_step(flow, state, solution->end) : taylor_step(flow, state, *swept, step);
    if (!end) return std::nullopt;
    state = std::move(*end);
  }
  return state;
}

}  // namespace railproof::hybrid
