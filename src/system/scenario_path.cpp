#include "system/scenario_path.h"

#include <fmt/core.h>

#include <algorithm>

#include "logic/build.h"
#include "system/premises.h"

namespace railproof {
namespace {

/// The symbols that hold a scenario's state before and after one of its steps.
struct PathStep {
  std::string mark;
  SymbolMap before;
  /// By any of its choices.
  std::vector<Symbol> written;

  std::vector<Term> formulas_for(const StepChoice& choice) const {
    const Transition& transition = choice.transition;
    SymbolMap renaming = before;
    for (const Symbol argument : transition.arguments)
      renaming.emplace(argument, argument.copy(mark));
    auto formulas = concatenated(formulas_of(changes_of(transition)), choice.conditions);
    for (const Symbol variable : written) {
      renaming.emplace(variable.primed(), variable.copy(mark));
      if (contains(transition.written(), variable)) continue;
      const std::vector<Term> place = parameters_of(variable);
      formulas.push_back(Definition{variable.primed(), place, call(variable, place)}.as_formula());
    }
    return mapped(formulas, [&](Term formula) { return rename_symbols(formula, renaming); });
  }
};

std::vector<Term> take_step(const System& system, const std::vector<StepChoice>& choices,
                            const std::string& mark, SymbolMap& state) {
  PathStep step{mark, state};
  for (const StepChoice& choice : choices) {
    for (const Symbol variable : choice.transition.written()) add_once(step.written, variable);
  }
  const auto ways = mapped(choices, [&](const StepChoice& c) { return step.formulas_for(c); });
  std::vector<Term> formulas =
      ways.size() == 1 ? ways[0] : std::vector{disjunction(mapped(ways, conjunction))};
  for (const Symbol symbol : concatenated(step.written, system.inputs))
    state.insert_or_assign(symbol, symbol.copy(mark));
  for (const Clause& assumption : system.assumptions)
    formulas.push_back(rename_symbols(assumption.formula, state));
  return formulas;
}

}  // namespace

Term condition_of(const Scenario::Line& line) {
  return conjunction({line.clause.is_defined(), line.clause.formula});
}

std::vector<StepChoice> choices_of(const System& system, const Scenario::Line& line) {
  const auto named = std::ranges::find(system.transitions, line.transition, &Transition::name);
  return mapped(line.choices.empty() ? std::vector{*named} : line.choices, [&](const auto& step) {
    StepChoice choice{step, mapped(step.side_conditions, &SideCondition::formula)};
    choice.conditions.push_back(condition_of(line));
    const std::vector<Symbol> declared = step.declared_arguments();
    for (std::size_t i = 0; i < line.arguments.size(); ++i) {
      if (const std::optional<Term>& value = line.arguments[i])
        choice.conditions.push_back(equal(call(declared.at(i)), *value));
    }
    std::erase(choice.conditions, truth(true));
    return choice;
  });
}

Problem path_problem(const System& system, const Scenario& scenario, std::size_t lines) {
  Problem problem = scenario.starts_anywhere ? any_state(system) : initial_state(system);
  SymbolMap state;
  for (std::size_t number = 1; number <= lines; ++number) {
    const Scenario::Line& line = scenario.lines.at(number - 1);
    const std::vector<Term> formulas =
        line.kind == Scenario::Line::Kind::Step
            ? take_step(system, choices_of(system, line), fmt::format("@{}", number), state)
            : std::vector{rename_symbols(condition_of(line), state)};
    for (const Term formula : formulas)
      problem.push_back({fmt::format("part {} of {}", number, scenario.label), formula});
  }
  return problem;
}

}  // namespace railproof
