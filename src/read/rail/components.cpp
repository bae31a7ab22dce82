#include "read/rail/components.h"

#include <fmt/core.h>

#include "logic/build.h"
#include "read/rail/patterns.h"
#include "read/rail/statements.h"
#include "support/diagnostic.h"

namespace railproof::spec {

void Components::open(const ast::Component* declaration,
                      const std::vector<const ast::Declaration*>& members) {
  std::string own_name;
  std::string path;
  std::vector<Symbol> indices;
  if (declaration != nullptr) {
    own_name = declaration->name.text;
    path = name().empty() ? own_name : name() + "." + own_name;
    scope_.declare(declaration->name, {ComponentName{}});
    for (const auto& [index, type] : expressions_.binders(declaration->parameters)) {
      if (!type.sort.has_elements() || type.optional || expressions_.local(index)) {
        throw InputError(declaration->parameters.front().names.front().span,
                         "a component's parameter has a new name, and a sort or enum as its type");
      }
      indices.emplace_back(index, std::vector<Type>(), type, Symbol::Origin::Argument);
      expressions_.bind(index, call(indices.back()));
    }
  }
  open_.push_back({path, Processes(members, own_name), indices});
  open_.back().processes.add_control(system(), scope_);
  for (const Symbol control : system().controls) own(control);
}

void Components::close() {
  check_timed_events();
  Level level = std::move(open_.back());
  open_.pop_back();
  expressions_.unbind(level.indices.size());
  for (std::size_t i = level.indices.size(); i-- > 0;) replicate(level.content, level.indices[i]);
  open_.back().content.include(std::move(level.content));
}

void Components::replicate(Component& content, Symbol index) {
  const Replication replication(content.system, index);
  scope_.for_each_function([&](Function& function) {
    const Definition wider = replication.apply(function.definition);
    const bool is_indexed = wider.symbol != function.definition.symbol;
    const Term instance = is_indexed ? wider.parameters[0] : Term::variable("any", index.result());
    for (SideCondition& condition : function.conditions) {
      condition.formula = replication.apply(condition.formula, instance);
      if (!is_indexed) condition.formula = for_all({instance}, condition.formula);
    }
    function.definition = wider;
  });
  content = replication.apply(std::move(content));
}

System Components::finish() {
  check_timed_events();
  const std::vector<Part>& parts = open_.back().content.parts;
  const bool is_timed = std::ranges::any_of(parts, &Part::only_watches);
  for (const Part& part : parts) {
    if (is_timed && !part.only_watches && part.transition.name == delay_name)
      throw InputError(part.transition.where,
                       "in a spec with 'never', 'delay' is the passing of time");
  }
  return synchronise(std::move(open_.back().content));
}

System Components::declared() const {
  System all;
  for (const Level& level : open_) {
    append(all.constants, concatenated(level.content.system.constants, level.indices));
    append(all.variables, level.content.system.variables);
    append(all.inputs, level.content.system.inputs);
  }
  return all;
}

const std::vector<Clause>& Components::add_transition(const ast::Transition& declaration,
                                                      const std::string& prefix) {
  std::vector<Part>& parts = open_.back().content.parts;
  const ast::Name& event = declaration.name;
  const Entity* earlier = scope_.find(event.text);
  const bool is_repeated = std::ranges::any_of(parts, [&](const Part& part) {
    return !part.only_watches && part.component == name() && part.transition.name == event.text;
  });
  if (earlier == nullptr || !std::holds_alternative<TransitionName>(earlier->meaning) ||
      is_repeated)
    scope_.declare(event, {TransitionName{}});

  Part part = read_transition(declaration, expressions_, open_.back().processes);
  part.component = name();
  for (Clause& assumption : part.assumptions) assumption.label = prefix + assumption.label;
  for (const Level& level : open_) {
    for (const Symbol argument : part.transition.arguments) {
      if (!contains(mapped(level.indices, &Symbol::name), argument.name())) continue;
      throw InputError(
          declaration.parameters.front().names.front().span,
          fmt::format("'{}' is already a parameter of {}", argument.name(), level.name));
    }
  }
  for (const Symbol variable : part.transition.written()) {
    const std::string& owner = owners_.at(variable.name());
    if (owner == name()) continue;
    throw InputError(part.transition.where,
                     fmt::format("'{}' belongs to {}, which alone can change it; share an event "
                                 "with it instead",
                                 variable.name(), owner.empty() ? "the top level" : owner));
  }
  return parts.emplace_back(std::move(part)).assumptions;
}

void Components::add_timing(const ast::Never& never, const Span& where, const std::string& label) {
  std::vector<SideCondition> conditions;
  Pattern pattern = read_pattern(never, expressions_, declared(), conditions);
  pattern.label = label;
  pattern.where = where;
  Component automaton = automaton_for(std::move(pattern));
  automaton.system.properties.at(0).side_conditions = std::move(conditions);
  automaton.system.properties[0].component = name();
  for (const Symbol timer : automaton.system.variables) {
    scope_.declare({timer.name(), never.label.span},
                   {Function{Function::Role::Timer, {timer, {}, call(timer)}}});
    own(timer);
  }
  append(open_.back().timed_events, events_named_in(never));
  open_.back().content.include(std::move(automaton));
}

void Components::check_timed_events() const {
  const auto events = mapped(filtered(open_.back().content.parts, std::not_fn(&Part::only_watches)),
                             [](const Part& part) { return part.transition.name; });
  for (const ast::Name& event : open_.back().timed_events) {
    if (contains(events, event.text)) continue;
    throw InputError(event.span, fmt::format("{} has no transition '{}'{}",
                                             name().empty() ? "this spec" : name(), event.text,
                                             spelling_hint(event.text, events)));
  }
}

void Components::add_assumption(const Clause& assumption) {
  std::vector<std::string> others;
  const std::vector<Symbol> variables = declared().variables;
  for (const Symbol symbol : symbols_in({assumption.formula})) {
    if (contains(variables, symbol) && owners_.at(symbol.name()) != name())
      add_once(others, owners_.at(symbol.name()));
  }
  if (name().empty() || others.empty()) {
    system().assumptions.push_back(assumption);
    return;
  }
  system().properties.push_back({assumption, true, name()});
  system().contracts.push_back({assumption.label, name(), others});
}

}  // namespace railproof::spec
