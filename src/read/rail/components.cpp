#include "read/rail/components.h"

#include <fmt/core.h>

#include "logic/build.h"
#include "read/rail/patterns.h"
#include "read/rail/statements.h"
#include "support/diagnostic.h"

namespace railproof::spec {

std::vector<Symbol> Components::bind_indices(const ast::Component& declaration) {
  for (const ast::Binders& group : declaration.parameters) {
    const DataType type = expressions_.type(group.type);
    for (const auto& [index, where] : group.names) {
      if (!type.is_plain() || !type.head.sort.has_elements() || type.head.optional ||
          expressions_.local(index) != nullptr)
        throw InputError(where,
                         "a component's parameter has a new name, and a sort or enum as its type");
    }
  }
  return mapped(expressions_.bind(declaration.parameters, argument_named).terms, &Term::symbol);
}

void Components::open(const ast::Component* declaration,
                      const std::vector<const ast::Declaration*>& members) {
  Level level{"", Processes(members)};
  std::string symbol_name;
  if (declaration != nullptr) {
    level.name = (name().empty() ? "" : name() + ".") + declaration->name.text;
    symbol_name = scope_.symbol_name(declaration->name.text);
    scope_.declare(declaration->name, {ComponentName{}});
    level.indices = bind_indices(*declaration);
  }
  const std::string outer = std::exchange(scope_.component, level.name);
  try {
    level.processes.add_control(symbol_name, level.content.system, scope_);
  } catch (const InputError&) {
    scope_.component = outer;
    throw;
  }
  open_.push_back(std::move(level));
  for (const Symbol control : system().controls) own(control);
}

void Components::close() {
  Level level = std::move(open_.back());
  open_.pop_back();
  scope_.component = name();
  for (std::size_t i = level.indices.size(); i-- > 0;) replicate(level.content, level.indices[i]);
  open_.back().content.include(std::move(level.content));
}

void Components::replicate(Component& content, Symbol index) {
  const Replication replication(content.system, index);
  scope_.for_each_function([&](Function& function) {
    const Term instance =
        fresh_variable(Term::variable(index.name(), index.result()), function.parameters);
    const Datum body =
        function.body.changed([&](Term part) { return replication.apply(part, instance); });
    const bool is_indexed = body.parts() != function.body.parts();
    for (SideCondition& condition : function.conditions) {
      condition.formula = replication.apply(condition.formula, instance);
      if (!is_indexed) condition.formula = for_all({instance}, condition.formula);
    }
    if (!is_indexed) return;
    function.body = body;
    function.parameters.insert(function.parameters.begin(), instance);
    function.domain.insert(function.domain.begin(), DataType(index.result()));
  });
  content = replication.apply(std::move(content));
}

System Components::finish() {
  const std::vector<Part>& parts = open_.back().content.parts;
  const bool is_timed = std::ranges::any_of(parts, &Part::only_watches);
  for (const Part& part : parts) {
    if (is_timed && !part.only_watches && part.transition.name == delay_name)
      throw InputError(part.transition.where,
                       "in a spec with 'never', 'delay' is the passing of time");
  }
  append(system().channels, scope_.channels);
  return synchronise(std::move(open_.back().content));
}

std::vector<const Part*> Components::events() const {
  std::vector<const Part*> all;
  for (std::size_t i = open_.size(); i-- > 0;) {
    for (const Part& part : open_[i].content.parts) all.push_back(&part);
  }
  return all;
}

bool Components::has_instances() const {
  return std::ranges::any_of(open_, [](const Level& level) { return !level.indices.empty(); });
}

void Components::add_channel(const Channel& channel, const Span& where) {
  system().sorts.push_back(channel.slots);
  append(system().variables, channel.variables());
  system().initial.push_back({channel.name + ".empty", channel.is_empty(), where});
  if (channel.order) {
    system().properties.push_back({{channel.name + ".order", channel.order_lemma(), where},
                                   false,
                                   name(),
                                   Property::Origin::Generated});
  }
  if (const Term range = channel.are_in_range(); !range.is_true())
    system().properties.push_back({{channel.name + ".range", range, where}, true, name()});
  if (!channel.loses) return;
  channel.lose(open_.back()
                   .content.parts.emplace_back(Part{{channel.name + ".lose", where}, name()})
                   .transition);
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

const Part& Components::add_transition(const ast::Transition& declaration,
                                       const std::string& prefix) {
  std::vector<Part>& parts = open_.back().content.parts;
  const ast::Name& event = declaration.name;
  const Entity* earlier = scope_.find(event);
  const bool is_repeated = std::ranges::any_of(parts, [&](const Part& part) {
    return !part.only_watches && part.component == name() && part.transition.name == event.text;
  });
  if (earlier == nullptr || !std::holds_alternative<TransitionName>(earlier->form) || is_repeated)
    scope_.declare_everywhere(event, {TransitionName{}});

  Part part = read_transition(declaration, name(), expressions_, open_.back().processes);
  for (Clause& assumption : part.assumptions) assumption.label = prefix + assumption.label;
  for (auto& [label, where] : part.named_conditions) label.insert(0, prefix);
  for (const Level& level : open_) {
    for (Channel& channel : scope_.channels)
      channel.count_instances(part.transition, level.indices.size());
    for (const Symbol argument : part.transition.arguments) {
      if (!contains(mapped(level.indices, &Symbol::name), argument.name())) continue;
      throw InputError(
          declaration.parameters.front().names.front().span,
          fmt::format("'{}' is already a parameter of {}", argument.name(), level.name));
    }
  }
  for (const Symbol variable : part.transition.written()) {
    if (!owners_.contains(variable.name())) continue;
    const std::string& owner = owners_.at(variable.name());
    if (owner == name()) continue;
    throw InputError(part.transition.where,
                     fmt::format("'{}' belongs to {}, which alone can change it; share an event "
                                 "with it instead",
                                 variable.name(), owner.empty() ? "the top level" : owner));
  }
  return parts.emplace_back(std::move(part));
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
    // Labels are the same everywhere, so no other component may declare this name.
    scope_.declare_everywhere({timer.name(), never.label.span},
                              {Function::of(timer, Function::Role::Timer)});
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
    if (!contains(variables, symbol)) continue;
    const auto owner = owners_.find(symbol.name());
    // A channel is written by all, and so is never the component's own.
    if (owner == owners_.end() || owner->second != name())
      add_once(others, owner == owners_.end() ? "" : owner->second);
  }
  if (name().empty() || others.empty()) {
    system().assumptions.push_back(assumption);
    return;
  }
  system().properties.push_back({assumption, true, name()});
  system().contracts.push_back({assumption.label, name(), others});
}

}  // namespace railproof::spec
