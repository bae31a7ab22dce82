#include "system/trace.h"

#include "logic/build.h"
#include "logic/evaluator.h"
#include "system/premises.h"

namespace railproof {
namespace {

// The meaning of `symbol`, without reference to any other symbol.
Interpretation standalone(const Structure& model, Symbol symbol) {
  Evaluator evaluator(model);
  Interpretation result;
  if (!symbol.takes_numbers()) {
    for_each_choice(model.domain_of(symbol), [&](const std::vector<Value>& arguments) {
      result.table[arguments] = evaluator.value(symbol, arguments);
    });
  } else {
    result.otherwise = evaluator.specialise(call(symbol, parameters_of(symbol)));
  }
  return result;
}

bool step_replays(const System& system, Structure both, const Trace::Step& step,
                  const Structure& next) {
  const Transition& transition = *step.transition;
  for (std::size_t i = 0; i < step.arguments.size(); ++i) {
    both.functions[transition.arguments[i]].table[{}] = step.arguments[i];
  }
  std::vector<Term> required = formulas_of(changes_of(transition));
  for (const Symbol symbol : concatenated(system.constants, system.variables)) {
    both.functions[symbol.primed()] = next.functions.at(symbol);
    if (contains(transition.written(), symbol)) continue;
    const std::vector<Term> parameters = parameters_of(symbol);
    required.push_back(
        Definition{symbol.primed(), parameters, call(symbol, parameters)}.as_formula());
  }
  append(required, mapped(transition.side_conditions, &SideCondition::formula));
  return both.sizes == next.sizes && is_model(both, required);
}

}  // namespace

Structure state_in(const Structure& model, const System& system, const SymbolMap& copies) {
  Structure state{model.sizes};
  for (const Symbol symbol : concatenated(system.constants, system.state_symbols())) {
    const auto copy = copies.find(symbol);
    state.functions[symbol] = standalone(model, copy == copies.end() ? symbol : copy->second);
  }
  return state;
}

Trace step_in(const Structure& model, const System& system, const Transition& transition) {
  Evaluator evaluator(model);
  const auto arguments =
      mapped(transition.arguments, [&](Symbol a) { return evaluator.value(a, {}); });
  return {{state_in(model, system), state_in(model, system, after(system, transition))},
          {{&transition, arguments}}};
}

std::size_t replayed_states(const Trace& trace, const System& system, const Problem& start) {
  if (!is_model(trace.states.front(), formulas_of(concatenated(any_state(system), start))))
    return 0;
  const std::vector<Term> assumed = formulas_of(premises_of(system.assumptions));
  for (std::size_t i = 0; i < trace.steps.size(); ++i) {
    const Structure& next = trace.states[i + 1];
    if (!step_replays(system, trace.states[i], trace.steps[i], next) || !is_model(next, assumed))
      return i + 1;
  }
  return trace.states.size();
}

bool replays(const Trace& trace, const System& system, const Problem& start, const Clause& broken) {
  return replayed_states(trace, system, start) == trace.states.size() &&
         is_model(trace.states.back(), {broken.is_defined(), negation(broken.formula)});
}

}  // namespace railproof
