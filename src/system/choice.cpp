#include "system/choice.h"

#include <fmt/core.h>

#include <algorithm>

#include "logic/build.h"
#include "logic/generator.h"
#include "logic/traverse.h"
#include "support/budgets.h"
#include "support/collections.h"

namespace railproof {
namespace {

const Generator chosen_points("point of a chosen function");

/// A constraint that holds for all values of `variables`, which occur below chosen functions.
struct PointConstraint {
  std::vector<Term> variables;
  Term body;
};

std::vector<Term> chosen_uses(const std::vector<Term>& terms, const std::vector<Symbol>& chosen) {
  return filtered(applications_in(terms), [&](Term t) { return contains(chosen, t.symbol()); });
}

void split_constraint(Term formula, std::vector<Term> variables, std::vector<Term> guards,
                      const std::vector<Symbol>& chosen, std::vector<PointConstraint>& found) {
  if (formula.is(Op::And)) {
    for (const Term part : formula.operands())
      split_constraint(part, variables, guards, chosen, found);
  } else if (formula.is(Op::Implies) && formula[1].has_quantifier()) {
    guards.push_back(formula[0]);
    split_constraint(formula[1], std::move(variables), std::move(guards), chosen, found);
  } else if (formula.is(Op::Forall)) {
    const auto bound = mapped(formula.bound_variables(), [&](Term variable) {
      variables.push_back(fresh_variable(variable, variables));
      return variables.back();
    });
    split_constraint(substitute(formula.body(), formula.bound_variables(), bound),
                     std::move(variables), std::move(guards), chosen, found);
  } else {
    const Term body = implication(conjunction(guards), formula);
    std::vector<Term> below;
    for (const Term use : chosen_uses({body}, chosen)) append(below, use.free_variables());
    const auto is_below = [&](Term variable) { return contains(below, variable); };
    found.push_back(
        {filtered(variables, is_below), for_all(filtered(variables, std::not_fn(is_below)), body)});
  }
}

// The points at which to look: the fixed arguments, and enough arbitrary ones for each constraint.
std::vector<Term> points_for(const std::vector<PointConstraint>& constraints,
                             const std::vector<Symbol>& chosen) {
  std::vector<Term> points;
  for (const auto& [variables, body] : constraints) {
    std::unordered_map<Sort, int> needed;
    for (const Term variable : variables) {
      const std::string name = fmt::format("point!{}", ++needed[variable.sort()]);
      add_once(points, chosen_points.constant(name, variable.type()));
    }
    for (const Term use : chosen_uses({body}, chosen)) {
      for (const Term argument : filtered(use.operands(), &Term::is_closed))
        add_once(points, argument);
    }
  }
  return points;
}

std::vector<Term> instances_at(const PointConstraint& constraint, const std::vector<Term>& points) {
  std::size_t count = 1;
  const auto candidates = mapped(constraint.variables, [&](Term variable) {
    auto fitting = filtered(points, [&](Term point) { return point.sort() == variable.sort(); });
    if (count * fitting.size() > budgets::most_point_instances)
      fitting.erase(fitting.begin() + 1, fitting.end());
    count *= fitting.size();
    return fitting;
  });
  std::vector<Term> instances;
  for_each_choice(candidates, [&](const std::vector<Term>& terms) {
    std::vector<Term> guards;
    for (std::size_t i = 0; i < terms.size(); ++i) {
      if (!constraint.variables[i].type().optional) guards.push_back(not_null(terms[i]));
    }
    instances.push_back(
        implication(conjunction(guards), substitute(constraint.body, constraint.variables, terms)));
  });
  return instances;
}

// Where `term` speaks of `function` at `point`, given that no guard around it settles the matter.
Term speaks_of(Term term, Symbol function, const std::vector<Term>& point,
               const std::vector<Symbol>& chosen) {
  if (!mentions(term, {function})) return truth(false);
  const auto in = [&](Term part) { return speaks_of(part, function, point, chosen); };
  if (term.is_quantifier()) return exists(term.bound_variables(), in(term.body()));
  if (term.is(Op::Ite) && !mentions(term[0], chosen)) {
    return if_then_else(term[0], in(term[1]), in(term[2]));
  }
  std::vector<Term> cases = mapped(term.operands(), in);
  if (term.is(Op::Apply) && term.symbol() == function) {
    cases.push_back(all_equal(term.operands(), point));
  }
  std::vector<Term> conditions{disjunction(cases)};
  if (term.is(Op::Or) || term.is(Op::Implies)) {
    for (const Term part : disjuncts(term)) {
      if (!mentions(part, chosen)) conditions.push_back(negation(part));
    }
  }
  return conjunction(conditions);
}

}  // namespace

Term no_choice_meets(const std::vector<Term>& constraints, const std::vector<Symbol>& chosen) {
  std::vector<PointConstraint> parts;
  for (const Term constraint : constraints) split_constraint(constraint, {}, {}, chosen, parts);
  const std::vector<Term> points = points_for(parts, chosen);
  std::vector<Term> instances;
  for (const PointConstraint& part : parts) append(instances, instances_at(part, points));
  std::erase_if(instances, [&](Term instance) {
    return !std::ranges::all_of(chosen_uses({instance}, chosen), &Term::is_closed);
  });

  // The finitely many values that are left become variables.
  const std::vector<Term> uses = chosen_uses(instances, chosen);
  std::vector<Term> values;
  for (const Term use : uses) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (uses[i].symbol() != use.symbol()) continue;
      instances.push_back(
          implication(all_equal(uses[i].operands(), use.operands()), equal(uses[i], use)));
    }
    values.push_back(
        chosen_points.variable(fmt::format("value!{}", values.size() + 1), use.type()));
  }
  TermMap as_variables;
  for (std::size_t i = 0; i < uses.size(); ++i) as_variables.emplace(uses[i], values[i]);
  return for_all(values, negation(replace(conjunction(instances), as_variables)));
}

Term some_point_is_left_out(const std::vector<Term>& constraints, Symbol function,
                            const std::vector<Symbol>& chosen) {
  const std::vector<Term> point = mapped(parameters_of(function), [](Term parameter) {
    return chosen_points.constant(parameter.symbol().name(), parameter.type());
  });
  return negation(speaks_of(conjunction(constraints), function, point, chosen));
}

}  // namespace railproof
