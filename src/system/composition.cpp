#include "system/composition.h"

#include <fmt/core.h>

#include "logic/build.h"
#include "support/diagnostic.h"
#include "support/text.h"

namespace railproof {
namespace {

std::string argument_types(const Transition& transition) {
  const auto type_of = [](Symbol argument) { return argument.result().name(); };
  return "(" + join(mapped(transition.declared_arguments(), type_of), ", ") + ")";
}

SymbolMap matched_arguments(const Transition& event, const Part& part) {
  if (!part.only_watches && argument_types(part.transition) != argument_types(event)) {
    throw InputError(
        part.transition.where,
        fmt::format("'{}' takes {} here, but {} at {}", event.name, argument_types(part.transition),
                    argument_types(event), event.where.position()));
  }
  const std::vector<Symbol> own = part.transition.declared_arguments();
  const std::vector<Symbol> shared = event.declared_arguments();
  SymbolMap renaming;
  for (std::size_t i = 0; i < own.size(); ++i) renaming.emplace(own[i], shared.at(i));
  return renaming;
}

void join_in(Transition& event, Part& part) {
  const SymbolMap renaming = matched_arguments(event, part);
  const auto shared = [&](Term term) { return rename_symbols(term, renaming); };
  const Transition& share = part.transition;
  for (const Symbol variable : share.written()) {
    if (!contains(event.written(), variable)) continue;
    const std::string& name = variable.name();
    throw InputError(
        share.where,
        fmt::format("two parts of '{}' change the channel '{}'; let one of them do all "
                    "its sending and receiving",
                    event.name, name.substr(0, name.rfind('.'))));
  }
  for (Transition::StatementCondition condition : share.side_conditions) {
    condition.formula = shared(condition.formula);
    condition.guards_before += event.guards.size();
    condition.effects_before += event.effects.size();
    event.side_conditions.push_back(std::move(condition));
  }
  append(event.arguments,
         filtered(share.arguments, [&](Symbol argument) { return !renaming.contains(argument); }));
  append(event.guards, mapped(share.guards, shared));
  append(event.effects, mapped(share.effects, shared));
  append(event.owners, mapped(share.owners, shared));
  append(event.changed, share.changed);
  event.by_environment = event.by_environment || share.by_environment;
  for (const auto& [symbol, parameters, body] : share.updates)
    event.updates.push_back({symbol, parameters, shared(body)});
  for (Clause& assumption : part.assumptions) assumption.formula = shared(assumption.formula);
}

void place_assumptions(const Part& part, const std::vector<Part>& parts, System& system) {
  Transition& event = system.transitions.back();
  for (const auto& [label, where] : part.named_conditions)
    add_once(system.assumed_of_events, label);
  std::vector<std::string> partners;
  for (const Part& other : parts) {
    if (&other != &part && !other.only_watches) partners.push_back(other.component);
  }
  for (const Clause& assumption : part.assumptions) {
    if (partners.empty()) {
      event.guards.push_back(assumption.formula);
      system.assumed_of_events.push_back(assumption.label);
      continue;
    }
    const StepClaim::Case whenever{event.name, system.transitions.size() - 1, assumption.formula,
                                   fmt::format("{} keeps to {}", event.name, assumption.label),
                                   system.print(assumption.formula) + " is false"};
    system.claims.push_back(
        {StepClaim::Kind::Assumption, assumption.label, assumption.where, {whenever}});
    system.contracts.push_back({assumption.label, part.component, partners});
  }
}

}  // namespace

void Component::include(const Component& other) {
  append(system.sorts, other.system.sorts);
  append(system.constants, other.system.constants);
  append(system.citations, other.system.citations);
  append(system.variables, other.system.variables);
  append(system.inputs, other.system.inputs);
  append(system.controls, other.system.controls);
  append(system.abbreviations, other.system.abbreviations);
  append(system.axioms, other.system.axioms);
  append(system.assumptions, other.system.assumptions);
  append(system.initial, other.system.initial);
  append(system.properties, other.system.properties);
  append(system.deadlines, other.system.deadlines);
  append(system.contracts, other.system.contracts);
  append(system.scenarios, other.system.scenarios);
  append(system.compounds, other.system.compounds);
  append(parts, other.parts);
}

System synchronise(Component whole) {
  // The first part of an event names its arguments.
  std::stable_partition(whole.parts.begin(), whole.parts.end(),
                        [](const Part& part) { return !part.only_watches; });
  OrderedSet<std::string> events;
  for (const Part& part : whole.parts) events.insert(part.transition.name);
  for (const std::string& name : events) {
    auto parts = filtered(whole.parts, [&](const Part& p) { return p.transition.name == name; });
    Transition& event = whole.system.transitions.emplace_back(parts[0].transition);
    for (std::size_t i = 1; i < parts.size(); ++i) join_in(event, parts[i]);
    for (const Part& part : parts) place_assumptions(part, parts, whole.system);
  }
  return std::move(whole.system);
}

}  // namespace railproof
