#include "engine/inference/simulator.h"

#include <algorithm>
#include <array>

#include "locality/model_search.h"
#include "locality/pinning.h"
#include "logic/build.h"
#include "logic/evaluator.h"
#include "logic/generator.h"
#include "system/premises.h"
#include "system/trace.h"

namespace railproof {
namespace {

const Generator open_arguments("open argument");

constexpr Budget simulation_budget = 100'000;
constexpr std::size_t most_enabled_choices = 500;
constexpr std::size_t wishes_for_a_start = 16;
constexpr std::size_t wishes_for_a_step = 4;
constexpr std::size_t tries_per_step = 4;
constexpr Work work_per_state = 500;

Structure computed_step(const System& system, Structure state, const Transition& transition,
                        const std::vector<Term>& arguments) {
  for (const Term equation : arguments)
    state.functions[equation[0].symbol()].table[{}] = equation[1].value();
  SymbolMap copies;
  for (const Definition& update : transition.updates) {
    copies.emplace(update.symbol, update.symbol.primed());
    state.functions[update.symbol.primed()].otherwise = update.at(parameters_of(update.symbol));
  }
  return state_in(state, system, copies);
}

}  // namespace

std::vector<Term> Simulator::random_wishes(const Structure& universe,
                                           const std::vector<Symbol>& about, std::size_t count) {
  const auto atoms = filtered(atoms_, [&](const Atom& atom) {
    return !atom.formula.has_quantifier() && mentions(atom.formula, about);
  });
  std::vector<Term> wishes;
  while (!atoms.empty() && wishes.size() < count) {
    const Atom& atom = atoms[below(atoms.size())];
    const auto elements = mapped(atom.variables, [&](Term variable) {
      return with_named_elements(
          element_of(variable.sort(), below(universe.size_of(variable.sort()))));
    });
    wishes.push_back(atom.is(below(2) == 0, elements));
  }
  return wishes;
}

// Wishes that cannot be met are given up, later ones first.
std::optional<Structure> Simulator::solve(const Problem& problem, const SortSizes& sizes,
                                          std::vector<Term> wishes) {
  const Reduction::Limits limits{simulation_budget, 40, 0, false};
  Reduction reduction(context_, problem, sizes);
  Reduction::Outcome outcome = reduction.run(limits, wishes);
  while (outcome == Reduction::Outcome::Unsat && !reduction.solver().core().empty()) {
    std::erase(wishes, Term(reduction.solver().core().back()));
    outcome = reduction.run(limits, wishes);
  }
  if (outcome != Reduction::Outcome::Unextended) return std::nullopt;
  if (is_model(reduction.model(), formulas_of(problem))) return reduction.model();
  return find_closed_form_model(Reduction(reduction, {{"wishes", conjunction(wishes)}}),
                                simulation_budget);
}

std::optional<Structure> Simulator::initial_state() {
  Structure universe;
  std::vector<Term> wishes;
  Problem problem = railproof::initial_state(system_);
  for (const Sort sort : filtered(system_.sorts, &Sort::is_uninterpreted)) {
    universe.sizes[sort] = std::array<std::size_t, 8>{1, 2, 2, 3, 3, 3, 4, 4}.at(below(8));
    wishes.push_back(all_distinct(named_elements(universe, sort)));
  }
  append(wishes, random_wishes(universe, concatenated(system_.constants, system_.state_symbols()),
                               wishes_for_a_start));
  const std::optional<Structure> model = solve(problem, universe.sizes, wishes);
  return model ? std::optional(state_in(*model, system_)) : std::nullopt;
}

std::optional<std::vector<Term>> Simulator::enabling_arguments(const Structure& state,
                                                               const Transition& transition) {
  const auto is_number = [](Symbol argument) { return argument.result().sort.is_number(); };
  const std::vector<Symbol> finite = filtered(transition.arguments, std::not_fn(is_number));
  const std::vector<Symbol> numbers = filtered(transition.arguments, is_number);
  TermMap as_variables;
  const auto variables = mapped(finite, [&](Symbol argument) {
    return as_variables
        .emplace(call(argument),
                 open_arguments.variable("argument!" + argument.name(), argument.result()))
        .first->second;
  });
  const auto guards = filtered(conjuncts(conjunction(transition.guards)),
                               [&](Term g) { return !mentions(g, numbers); });
  const auto candidates = mapped(variables, [&](Term v) { return state.values_of(v.type()); });
  std::vector<std::vector<std::size_t>> enabled;
  Evaluator(state).for_each_violation(variables, candidates,
                                      negation(replace(conjunction(guards), as_variables)),
                                      [&](const std::vector<std::size_t>& choice) {
                                        enabled.push_back(choice);
                                        return enabled.size() < most_enabled_choices;
                                      });
  if (enabled.empty()) return std::nullopt;
  const std::vector<std::size_t>& choice = enabled[below(enabled.size())];
  return mapped(indices_below(finite.size()), [&](std::size_t i) {
    return Term::compound(
        Op::Equal, {call(finite[i]), Term::literal(candidates[i][choice[i]], variables[i].sort())});
  });
}

std::optional<Structure> Simulator::solve_step(const Structure& state, const Transition& transition,
                                               const std::vector<Term>& arguments) {
  Problem problem = step_of(system_, transition);
  for (const Symbol symbol : concatenated(system_.constants, system_.state_symbols())) {
    problem.push_back({"state", pinned(state, symbol)});
  }
  problem.push_back({"arguments", with_named_elements(conjunction(arguments))});
  SortSizes sizes;
  for (const Sort sort : filtered(system_.sorts, &Sort::is_uninterpreted)) {
    sizes[sort] = state.size_of(sort);
    problem.push_back({"elements", all_distinct(named_elements(state, sort))});
  }
  if (has_irrational(conjunction(formulas_of(problem)))) return std::nullopt;
  const SymbolMap primes = after(system_, transition);
  const auto wishes = mapped(
      random_wishes(state, concatenated(transition.written(), system_.inputs), wishes_for_a_step),
      [&](Term wish) { return rename_symbols(wish, primes); });
  const std::optional<Structure> model = solve(problem, sizes, wishes);
  return model ? std::optional(state_in(*model, system_, primes)) : std::nullopt;
}

std::optional<Structure> Simulator::successor(const Structure& state, bool solving) {
  std::vector<std::size_t> untried = indices_below(system_.transitions.size());
  for (std::size_t tries = 0; tries < tries_per_step && !untried.empty();) {
    const std::size_t pick = untried[below(untried.size())];
    const Transition& transition = system_.transitions[pick];
    const std::optional<std::vector<Term>> arguments = enabling_arguments(state, transition);
    std::erase(untried, pick);
    if (!arguments) continue;
    if (transition.effects.empty() && transition.changed.empty() && system_.inputs.empty() &&
        arguments->size() == transition.arguments.size()) {
      return computed_step(system_, state, transition, *arguments);
    }
    if (!solving) continue;
    if (auto next = solve_step(state, transition, *arguments)) return next;
    ++tries;
  }
  return std::nullopt;
}

std::vector<Structure> Simulator::walk(const Structure& start, std::size_t steps, bool solving) {
  std::vector<Structure> states;
  while (states.size() < steps && !context_.is_exhausted()) {
    std::optional<Structure> next = successor(states.empty() ? start : states.back(), solving);
    if (!next) break;
    context_.charge(work_per_state);
    states.push_back(std::move(*next));
  }
  return states;
}

}  // namespace railproof
