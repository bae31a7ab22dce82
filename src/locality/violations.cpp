#include "locality/violations.h"

#include <algorithm>

#include "logic/build.h"
#include "logic/polynomial.h"
#include "support/budgets.h"

namespace railproof {
namespace {

// Arguments like "i + 1" that depend on this variable alone.
std::vector<Term> shifted_arguments(Term variable, Term body) {
  std::vector<Term> found;
  for (const Term application : applications_in({body})) {
    for (const Term argument : application.operands()) {
      if (argument != variable && argument.sort().is_number() &&
          argument.free_variables() == std::vector{variable}) {
        add_once(found, argument);
      }
    }
  }
  return found;
}

// Below no function and in no product, a variable matters most where its comparisons are tight.
bool is_only_compared(Term variable, Term body) {
  return std::ranges::none_of(subterms(body), [&](Term term) {
    const bool hides_it = term.is(Op::Apply) ||
                          ((term.is(Op::Multiply) || term.is(Op::Divide)) && term.is_nonlinear());
    return hides_it && contains(term.free_variables(), variable);
  });
}

// Where a comparison is tight or at its extreme, if that takes a division by unknowns.
std::vector<Term> turning_points(Term variable, Term body) {
  std::vector<Term> found;
  for (const Term term : filtered(subterms(body), is_comparison)) {
    const std::vector<Polynomial> c =
        Polynomial(difference(term[0], term[1])).coefficients_in(variable);
    if (c.size() != 2 && c.size() != 3) continue;
    const Polynomial slope = c.back() * Rational(c.size() - 1);
    const Term point = quotient((-c[c.size() - 2]).to_term(), slope.to_term());
    if (!contains(point.free_variables(), variable)) add_once(found, point);
  }
  return found;
}

}  // namespace

std::vector<Term> Violations::local_terms(Term variable, const Schema& schema) const {
  const Sort sort = variable.sort();
  if (!sort.is_number()) {
    return mapped(completion_.structure().values_of(variable.type()),
                  [&](const Value& value) { return completion_.name_of(value, sort); });
  }
  if (is_only_compared(variable, schema.body)) {
    std::vector<Term> bounds = filtered(boundaries(variable, schema.body), &Term::is_closed);
    if (!bounds.empty()) return bounds;
  }
  std::vector<Term> terms = completion_.index_names(sort);
  for (const Term argument : shifted_arguments(variable, schema.body)) {
    for (const Term index : completion_.index_names(argument.sort())) {
      const auto match = solved_for(variable, Polynomial(difference(argument, index)));
      if (match) add_once(terms, *match);
    }
  }
  return terms;
}

std::vector<Instance> Violations::local(const Schema& schema) {
  const auto terms = mapped(schema.variables, [&](Term v) { return local_terms(v, schema); });
  const auto values = mapped(terms, [&](const std::vector<Term>& choices) {
    return mapped(choices, [&](Term term) { return evaluator_.value(term); });
  });
  const Term wanted = schema.meaning ? disjunction({schema.body, *schema.meaning}) : schema.body;
  std::vector<Instance> instances;
  evaluator_.for_each_violation(schema.variables, values, wanted, [&](const auto& choice) {
    std::vector<Term> chosen;
    for (std::size_t i = 0; i < choice.size(); ++i) chosen.push_back(terms[i][choice[i]]);
    instances.push_back(schema.at(chosen));
    return instances.size() < budgets::most_instances_per_round;
  });
  return instances;
}

std::vector<Term> Violations::symbolic_choices(Term variable, Term body,
                                               const Schema& schema) const {
  const Sort sort = variable.sort();
  const std::vector<Term> bounds = boundaries(variable, body);
  std::vector<Term> choices = concatenated(bounds, local_terms(variable, schema));
  if (sort.is_real()) append(choices, turning_points(variable, body));
  for (std::size_t i = 0; sort.is_real() && i < bounds.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      choices.push_back(quotient(sum({bounds[j], bounds[i]}), numeral(2, sort)));
    }
  }
  for (const Term bound : bounds) {
    for (const int offset : {1, -1}) choices.push_back(sum({bound, numeral(offset, sort)}));
  }
  return choices;
}

std::optional<Instance> Violations::anywhere(const Schema& schema) {
  const std::vector<Term>& variables = schema.variables;
  const auto witness = evaluator_.find_violation(variables, schema.body);
  if (!witness) return std::nullopt;

  // Each step fixes one variable, perhaps in terms of later ones, and keeps the body false.
  std::vector<Term> terms = variables;
  Term body = schema.body;
  const auto fix = [&](Term variable, Term choice) {
    body = substitute(body, {variable}, {choice});
    for (Term& term : terms) term = substitute(term, {variable}, {choice});
  };
  for (std::size_t i = 0; i < variables.size(); ++i) {
    const Sort sort = variables[i].sort();
    if (!sort.is_number()) fix(variables[i], completion_.name_of((*witness)[i], sort));
  }
  for (std::size_t i = 0; i < variables.size(); ++i) {
    const Term variable = variables[i];
    if (!variable.sort().is_number()) continue;
    const std::vector<Term> choices = symbolic_choices(variable, body, schema);
    const auto good = std::ranges::find_if(choices, [&](Term choice) {
      return evaluator_.value(substitute(body, {variable}, {choice}), variables, *witness) ==
             Value(false);
    });
    fix(variable, good != choices.end() ? *good : Term::literal((*witness)[i], variable.sort()));
  }
  if (std::ranges::any_of(terms, has_irrational)) return std::nullopt;
  return schema.at(terms);
}

}  // namespace railproof
