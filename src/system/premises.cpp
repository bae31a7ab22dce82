#include "system/premises.h"

#include <fmt/core.h>

#include "logic/build.h"
#include "logic/generator.h"

namespace railproof {
namespace {

const Generator some_arguments("argument as a variable");

Problem numbered(const Transition& transition, const char* kind,
                 const std::vector<Term>& formulas) {
  Problem problem;
  for (const Term formula : formulas) {
    problem.push_back(
        {fmt::format("{} {} of {}", kind, problem.size() + 1, transition.name), formula});
  }
  return problem;
}

}  // namespace

Problem any_state(const System& system) {
  return concatenated(premises_of(system.axioms), premises_of(system.assumptions));
}

Problem initial_state(const System& system) {
  return concatenated(any_state(system), premises_of(system.initial));
}

Problem invariant_state(const System& system) {
  return concatenated(any_state(system), premises_of(system.properties));
}

Problem guards_of(const Transition& transition) {
  return numbered(transition, "guard", transition.guards);
}

Problem effects_of(const Transition& transition) {
  return numbered(transition, "effect", transition.effects);
}

std::string label_of(const Definition& update, const Transition& transition) {
  return fmt::format("update of {} in {}", update.symbol.name(), transition.name);
}

Problem changes_of(const Transition& transition) {
  Problem problem = guards_of(transition);
  for (const Definition& update : transition.updates) {
    const Definition primed{update.symbol.primed(), update.parameters, update.body};
    problem.push_back({label_of(update, transition), primed.as_formula()});
  }
  return concatenated(problem, effects_of(transition));
}

Problem step_of(const System& system, const Transition& transition) {
  const Problem assumed = premises_of(system.assumptions);
  return concatenated(changes_of(transition),
                      renamed(assumed, after(system, transition), after_the_step));
}

SymbolMap after(const System& system, const Transition& transition) {
  SymbolMap renaming;
  for (const Symbol symbol : concatenated(transition.written(), system.inputs)) {
    renaming.emplace(symbol, symbol.primed());
  }
  return renaming;
}

Term after_step(const Transition& transition, Term term) {
  std::vector<Definition> values = transition.updates;
  for (const Symbol variable : transition.changed) {
    const std::vector<Term> place = parameters_of(variable);
    values.push_back({variable, place, call(variable.primed(), place)});
  }
  return expand(term, values);
}

Term for_some_arguments(const Transition& transition, Term formula) {
  FreshSymbols fresh(some_arguments, {formula});
  std::vector<Term> variables;
  TermMap opened;
  for (const Symbol argument : transition.arguments) {
    variables.push_back(fresh.variable(argument.name(), argument.result()));
    opened.emplace(call(argument), variables.back());
  }
  return exists(variables, replace(formula, opened));
}

Problem renamed(const Problem& problem, const SymbolMap& renaming,
                const std::string& label_suffix) {
  return mapped(problem, [&](const Premise& premise) {
    return Premise{premise.label + label_suffix, rename_symbols(premise.formula, renaming)};
  });
}

}  // namespace railproof
