#include "system/unrolling.h"

#include <fmt/core.h>

#include <algorithm>

#include "logic/build.h"
#include "logic/evaluator.h"
#include "system/premises.h"

namespace railproof {
namespace {

Symbol in_state(Symbol symbol, std::size_t step) { return symbol.copy(fmt::format("@{}", step)); }

// The value that a step chooses freely for a changed variable.
Symbol chosen_in(Symbol symbol, std::size_t step) { return symbol.copy(fmt::format("'@{}", step)); }

}  // namespace

Unrolling::Unrolling(const System& system, std::size_t steps)
    : system_(system), states_(1), problem_(initial_state(system)) {
  while (states_.size() <= steps) add_step();
}

Term Unrolling::choice(std::size_t step) const {
  const Sort sort = Sort::enumeration("Transition", mapped(system_.transitions, &Transition::name));
  return generated_constant(fmt::format("step@{}", step), {sort});
}

Term Unrolling::takes(std::size_t step, const Transition& transition) const {
  const auto index = static_cast<std::size_t>(&transition - system_.transitions.data());
  return equal(choice(step), element_of(choice(step).sort(), index));
}

void Unrolling::add_step() {
  const std::size_t step = states_.size();
  const std::string suffix = fmt::format(" in step {}", step);
  SymbolMap next = states_.back();
  std::vector<Definition> updates;
  const auto update_of = [&](Symbol variable) -> Definition& {
    const Symbol copy = next.insert_or_assign(variable, in_state(variable, step)).first->second;
    const auto found = std::ranges::find(updates, copy, &Definition::symbol);
    if (found != updates.end()) return *found;
    const std::vector<Term> parameters = parameters_of(variable);
    return updates.emplace_back(Definition{copy, parameters, at(step - 1, call(variable, parameters))});
  };

  for (const Transition& transition : system_.transitions) {
    SymbolMap renaming = states_.back();
    for (const Symbol argument : transition.arguments) renaming.emplace(argument, in_state(argument, step));
    for (const Symbol variable : transition.changed) renaming.emplace(variable.primed(), chosen_in(variable, step));
    const Term taken = takes(step, transition);

    Problem conditions = concatenated(guards_of(transition), effects_of(transition));
    for (const SideCondition& condition : transition.side_conditions) {
      conditions.push_back({transition.name + " is defined", condition.formula});
    }
    for (const auto& [label, formula] : renamed(conditions, renaming, suffix)) {
      problem_.push_back({label, implication(taken, formula)});
    }
    for (const Definition& own : transition.updates) {
      Definition& update = update_of(own.symbol);
      update.body = if_then_else(taken, rename_symbols(own.at(update.parameters), renaming), update.body);
    }
    for (const Symbol variable : transition.changed) {
      Definition& update = update_of(variable);
      update.body = if_then_else(taken, call(chosen_in(variable, step), update.parameters), update.body);
    }
  }

  for (const Definition& update : updates) {
    problem_.push_back({"update of " + update.symbol.name(), update.as_formula()});
  }
  for (const Symbol input : system_.inputs) next.insert_or_assign(input, in_state(input, step));
  append(problem_, renamed(premises_of(system_.assumptions), next, suffix));
  states_.push_back(std::move(next));
}

Term Unrolling::ends_with(const std::vector<const Transition*>& transitions) const {
  return disjunction(mapped(transitions, [&](const Transition* t) { return takes(states_.size() - 1, *t); }));
}

Trace Unrolling::trace_in(const Structure& model) const {
  Evaluator evaluator(model);
  Trace trace{mapped(states_, [&](const SymbolMap& copies) { return state_in(model, system_, copies); })};
  for (std::size_t step = 1; step < states_.size(); ++step) {
    const auto index = static_cast<std::size_t>(std::get<Element>(evaluator.value(choice(step))).index);
    const Transition& transition = system_.transitions.at(index);
    trace.steps.push_back({&transition, mapped(transition.arguments, [&](Symbol argument) {
                             return evaluator.value(in_state(argument, step), {});
                           })});
  }
  return trace;
}

}  // namespace railproof
