#include "engine/constraints/bad_cases.h"

#include <fmt/core.h>

#include <algorithm>

#include "locality/pinning.h"
#include "logic/build.h"
#include "logic/evaluator.h"
#include "logic/generator.h"
#include "logic/polynomial.h"
#include "logic/typing.h"
#include "system/definedness.h"

namespace railproof {
namespace {

const Generator case_constants("constant of a bad case");
const Generator case_elements("element of a bad case");

Term with_constants_for_variables(Term term) {
  return substitute(term, term.free_variables(), mapped(term.free_variables(), [](Term variable) {
                      return case_constants.constant(
                          variable.symbol().generator() + "!" + variable.symbol().name(),
                          variable.type());
                    }));
}

// The elements that the literals name become variables, which differ.
std::vector<Term> for_any_elements(const std::vector<Term>& literals) {
  TermMap variables;
  std::unordered_map<Sort, std::vector<Term>> of_sort;
  std::vector<Term> result;
  for (const Term term : subterms(literals)) {
    if (!term.is(Op::Literal) || !term.sort().is_uninterpreted() || term.is_null()) continue;
    const Term variable = case_elements.variable(to_string(term.value(), term.sort()), term.type());
    for (const Term other : of_sort[term.sort()]) result.push_back(unequal(other, variable));
    of_sort[term.sort()].push_back(variable);
    variables.emplace(term, variable);
  }
  return concatenated(result,
                      mapped(literals, [&](Term literal) { return replace(literal, variables); }));
}

// A total function with the values of the cells.
Term definition_by_cells(Symbol symbol, const BadCase& bad) {
  Definition definition{symbol, parameters_of(symbol), numeral(0, symbol.result().sort)};
  for (const auto& [cell, variable] : bad.cells) {
    if (cell.symbol() != symbol) continue;
    definition.body =
        if_then_else(all_equal(definition.parameters, cell.operands()), variable, definition.body);
  }
  return definition.as_formula();
}

}  // namespace

BadCases::BadCases(Solver& solver, const System& system, const std::vector<Symbol>& parameters)
    : solver_(solver), parameters_(parameters) {
  for (const Clause& axiom : system.axioms) {
    append(axioms_, filtered(conjuncts(axiom.formula), [&](Term part) {
             return std::ranges::all_of(symbols_in({part}),
                                        [&](Symbol s) { return contains(parameters, s); });
           }));
  }
}

std::vector<Term> BadCases::beyond_parameters(const Problem& problem) const {
  return filtered(conjuncts(conjunction(formulas_of(problem))),
                  [&](Term part) { return !contains(axioms_, part); });
}

bool BadCases::follows(const std::vector<Term>& hypotheses, Term goal) {
  const Problem problem =
      mapped(concatenated(axioms_, hypotheses, std::vector{negation(goal)}), [](Term formula) {
        return Premise{"", with_named_elements(with_constants_for_variables(formula))};
      });
  return solver_.ask({"", problem, Effort::Least}).answer == Answer::Unsat;
}

void BadCases::drop_implied_literals(BadCase& bad) {
  std::vector<Term> largest_first = bad.literals;
  std::ranges::stable_sort(largest_first, std::greater(), &Term::size);
  for (const Term literal : largest_first) {
    if (follows(without(bad.literals, literal), literal)) std::erase(bad.literals, literal);
  }
}

bool BadCases::fix_a_variable(BadCase& bad) {
  const Term all = conjunction(bad.literals);
  for (const Term variable : all.free_variables()) {
    std::vector<Term> bounds = boundaries(variable, all);
    std::ranges::stable_sort(bounds, {}, &Term::size);
    for (const Term bound : bounds) {
      if (!follows(bad.literals, substitute(all, {variable}, {bound}))) continue;
      bad.fix(variable, bound);
      return true;
    }
  }
  return false;
}

void BadCases::simplify(BadCase& bad) {
  while (fix_a_variable(bad)) continue;
  drop_implied_literals(bad);
  if (fix_a_variable(bad)) simplify(bad);
}

bool BadCases::always_breaks(const BadCase& bad, const std::vector<Term>& formulas,
                             const Structure& model) {
  const auto has_elements = [](Symbol symbol) {
    return std::ranges::any_of(element_sorts_in({call(symbol, parameters_of(symbol))}),
                               &Sort::is_uninterpreted);
  };
  // Such a parameter fixes how many elements there are, which the model does too.
  if (std::ranges::any_of(parameters_, has_elements)) return false;

  std::vector<Term> facts = bad.literals;
  for (const auto& [variable, value] : bad.witnesses) facts.push_back(equal(variable, value));
  for (const Symbol symbol : symbols_in(
           concatenated(formulas, mapped(bad.cells, [](const auto& c) { return c.first; })))) {
    if (contains(parameters_, symbol)) continue;
    facts.push_back(symbol.result().sort.is_number() ? definition_by_cells(symbol, bad)
                                                     : pinned(model, symbol));
  }
  for (const Sort sort : filtered(element_sorts_in(formulas), &Sort::is_uninterpreted)) {
    const Term any = case_elements.variable("x", {sort});
    append(facts, std::vector{all_distinct(named_elements(model, sort)),
                              for_all({any}, is_among(any, named_elements(model, sort)))});
  }
  if (has_irrational(conjunction(facts))) return false;
  return std::ranges::all_of(formulas, [&](Term formula) { return follows(facts, formula); });
}

Term exclusion_of(const BadCase& bad) {
  std::vector<Term> literals = for_any_elements(bad.literals);
  if (literals.empty()) return truth(false);
  std::ranges::stable_sort(literals, {}, &Term::size);
  const Term conclusion = readable(opposite(literals.back()));
  literals.pop_back();
  const Term body = implication(conjunction(mapped(literals, readable)), conclusion);
  const Term guarded = implication(definedness(body), body);
  return for_all(guarded.free_variables(), guarded);
}

}  // namespace railproof
