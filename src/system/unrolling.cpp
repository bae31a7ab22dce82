#include "system/unrolling.h"

#include <fmt/core.h>

#include <algorithm>

#include "logic/build.h"
#include "logic/evaluator.h"
#include "logic/generator.h"
#include "system/premises.h"

namespace railproof {
namespace {

const Generator step_choices("choice of a step");

Symbol in_state(Symbol symbol, std::size_t step) { return symbol.copy(fmt::format("@{}", step)); }

// The value that a step chooses freely for a changed variable.
Symbol chosen_in(Symbol symbol, std::size_t step) { return symbol.copy(fmt::format("'@{}", step)); }

}  // namespace

Unrolling::Unrolling(const System& system, std::size_t steps,
                     const std::vector<const Transition*>& last_steps)
    : system_(system), states_(1), problem_(initial_state(system)) {
  if (const auto control = system.main_control())
    locations_ = {element_of(control->result().sort, 0)};
  while (states_.size() < steps) add_step(advance_control());
  add_step(
      filtered(advance_control(), [&](const Transition* t) { return contains(last_steps, t); }));
}

std::vector<const Transition*> Unrolling::advance_control() {
  std::vector<const Transition*> possible;
  std::vector<Term> reached;
  for (const Transition& transition : system_.transitions) {
    if (!system_.main_control()) possible.push_back(&transition);
    for (const Term location : locations_) {
      const std::vector<Term> next = system_.locations_after(transition, location);
      if (!next.empty()) add_once(possible, &transition);
      for (const Term target : next) add_once(reached, target);
    }
  }
  locations_ = std::move(reached);
  return possible;
}

Term Unrolling::choice(std::size_t step) const {
  const Sort sort = Sort::enumeration("Transition", mapped(system_.transitions, &Transition::name));
  return step_choices.constant(fmt::format("step@{}", step), {sort});
}

Term Unrolling::takes(std::size_t step, const Transition& transition) const {
  const auto index = static_cast<std::size_t>(&transition - system_.transitions.data());
  return equal(choice(step), element_of(choice(step).sort(), index));
}

void Unrolling::add_step(const std::vector<const Transition*>& possible) {
  const std::size_t step = states_.size();
  const std::string suffix = fmt::format(" in step {}", step);
  SymbolMap next = states_.back();
  std::vector<Definition> updates;
  const auto update_of = [&](Symbol variable) -> Definition& {
    const Symbol copy = next.insert_or_assign(variable, in_state(variable, step)).first->second;
    const auto found = std::ranges::find(updates, copy, &Definition::symbol);
    if (found != updates.end()) return *found;
    const std::vector<Term> parameters = parameters_of(variable);
    return updates.emplace_back(
        Definition{copy, parameters, at(step - 1, call(variable, parameters))});
  };

  std::vector<Term> alternatives;
  for (const Transition* candidate : possible) {
    const Transition& transition = *candidate;
    SymbolMap renaming = states_.back();
    for (const Symbol argument : transition.arguments)
      renaming.emplace(argument, in_state(argument, step));
    for (const Symbol variable : transition.changed)
      renaming.emplace(variable.primed(), chosen_in(variable, step));
    alternatives.push_back(takes(step, transition));
    const Term taken = possible.size() == 1 ? truth(true) : alternatives.back();

    Problem conditions = concatenated(guards_of(transition), effects_of(transition));
    for (const SideCondition& condition : transition.side_conditions) {
      conditions.push_back({transition.name + " is defined", condition.formula});
    }
    for (const auto& [label, formula] : renamed(conditions, renaming, suffix)) {
      problem_.push_back({label, implication(taken, formula)});
    }
    for (const Definition& own : transition.updates) {
      Definition& update = update_of(own.symbol);
      update.body =
          if_then_else(taken, rename_symbols(own.at(update.parameters), renaming), update.body);
    }
    for (const Symbol variable : transition.changed) {
      Definition& update = update_of(variable);
      update.body =
          if_then_else(taken, call(chosen_in(variable, step), update.parameters), update.body);
    }
  }

  problem_.push_back({"the choice" + suffix, disjunction(alternatives)});
  for (const Definition& update : updates) {
    problem_.push_back({"update of " + update.symbol.name(), update.as_formula()});
  }
  for (const Symbol input : system_.inputs) next.insert_or_assign(input, in_state(input, step));
  append(problem_, renamed(premises_of(system_.assumptions), next, suffix));
  states_.push_back(std::move(next));
}

Trace Unrolling::trace_in(const Structure& model) const {
  Evaluator evaluator(model);
  Trace trace{
      mapped(states_, [&](const SymbolMap& copies) { return state_in(model, system_, copies); })};
  for (std::size_t step = 1; step < states_.size(); ++step) {
    const auto index =
        static_cast<std::size_t>(std::get<Element>(evaluator.value(choice(step))).index);
    const Transition& transition = system_.transitions.at(index);
    trace.steps.push_back({&transition, mapped(transition.arguments, [&](Symbol argument) {
                             return evaluator.value(in_state(argument, step), {});
                           })});
  }
  return trace;
}

}  // namespace railproof
