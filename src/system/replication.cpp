#include "logic/build.h"
#include "logic/generator.h"
#include "system/composition.h"
#include "system/timing.h"

namespace railproof {
namespace {

const Generator instances("instance of a component");

Symbol with_first_parameter(Symbol symbol, const Type& type) {
  return {symbol.base_name(), concatenated(std::vector{type}, symbol.parameters()), symbol.result(),
          symbol.origin()};
}

}  // namespace

Replication::Replication(const System& instance, Symbol index)
    : index_(index), own_(instance.state_symbols()) {}

Symbol Replication::indexed(Symbol symbol) const {
  if (!contains(own_, symbol.copy(""))) return symbol;
  const Symbol wider = with_first_parameter(symbol, index_.result());
  return symbol.is_primed() ? wider.primed() : wider;
}

Term Replication::apply(Term term, Term parameter) const {
  // No quantifier can capture this one, and `substitute` avoids the capture of the real one.
  const Term instance = instances.variable("instance", index_.result());
  const Term open = rewrite(term, [&](Term node, std::vector<Term> operands) {
    if (node == call(index_)) return instance;
    if (!node.is(Op::Apply) || indexed(node.symbol()) == node.symbol())
      return rebuild(node, std::move(operands));
    return call(indexed(node.symbol()), concatenated(std::vector{instance}, operands));
  });
  return substitute(open, {instance}, {parameter});
}

Definition Replication::apply(const Definition& definition) const {
  const Term instance =
      fresh_variable(Term::variable(index_.name(), index_.result()), definition.parameters);
  const Term body = apply(definition.body, instance);
  if (!contains(body.free_variables(), instance)) return definition;
  return {with_first_parameter(definition.symbol, index_.result()),
          concatenated(std::vector{instance}, definition.parameters), body};
}

Term Replication::for_each_instance(Term formula) const {
  const Term instance = Term::variable(index_.name(), index_.result());
  return for_all({instance}, apply(formula, instance));
}

template <class AnyClause>
void Replication::generalise(std::vector<AnyClause>& clauses) const {
  for (Clause& clause : clauses) {
    clause.formula = for_each_instance(clause.formula);
    for (SideCondition& condition : clause.side_conditions)
      condition.formula = for_each_instance(condition.formula);
  }
}

Definition Replication::indexed_update(const Definition& update) const {
  const Symbol symbol = indexed(update.symbol);
  const std::vector<Term> parameters = parameters_of(symbol);
  const Term body = update.at({parameters.begin() + 1, parameters.end()});
  return {symbol, parameters, apply(body, parameters[0])};
}

void Replication::replicate_delay(Transition& delay) const {
  for (Term& guard : delay.guards) guard = for_each_instance(guard);
  for (Definition& update : delay.updates) update = indexed_update(update);
}

void Replication::replicate_event(Part& part) const {
  Transition& event = part.transition;
  const Term instance = call(index_);
  event.arguments.insert(event.arguments.begin(), index_);
  part.parameters.insert(part.parameters.begin(), DataType(index_.result()));
  for (std::vector<Term>* terms : {&event.guards, &event.effects, &event.owners}) {
    for (Term& term : *terms) term = apply(term, instance);
  }
  for (SideCondition& condition : event.side_conditions)
    condition.formula = apply(condition.formula, instance);
  for (Clause& assumption : part.assumptions)
    assumption.formula = apply(assumption.formula, instance);
  for (Definition& update : event.updates) {
    if (!contains(own_, update.symbol)) {  // All instances share a channel.
      update.body = apply(update.body, instance);
      continue;
    }
    update = indexed_update(update);
    const Term chosen = update.parameters[0];
    update.body =
        if_then_else(equal(chosen, instance), substitute(update.body, {chosen}, {instance}),
                     call(update.symbol, update.parameters));
  }
  for (Symbol& variable : event.changed) {
    variable = indexed(variable);
    const std::vector<Term> place = parameters_of(variable);
    event.effects.push_back(
        for_all(place, implication(unequal(place[0], instance),
                                   equal(call(variable.primed(), place), call(variable, place)))));
  }
}

// It is a scenario of some instance.
void Replication::replicate_scenario(Scenario& scenario, const std::vector<Part>& parts) const {
  const Term instance = instances.constant(index_.name(), index_.result());
  scenario.parameters.insert(scenario.parameters.begin(), instance.symbol());
  for (Scenario::Line& line : scenario.lines) {
    line.clause.formula = apply(line.clause.formula, instance);
    for (SideCondition& condition : line.clause.side_conditions)
      condition.formula = apply(condition.formula, instance);
    for (std::optional<Term>& argument : line.arguments) {
      if (argument) argument = apply(*argument, instance);
    }
    const bool is_own_event = std::ranges::any_of(parts, [&](const Part& part) {
      return !part.only_watches && part.transition.name == line.transition;
    });
    if (is_own_event) line.arguments.insert(line.arguments.begin(), instance);
  }
}

Component Replication::apply(Component component) const {
  System& system = component.system;
  for (std::vector<Symbol>* symbols : {&system.variables, &system.inputs, &system.controls}) {
    for (Symbol& symbol : *symbols) symbol = indexed(symbol);
  }
  for (Definition& abbreviation : system.abbreviations) abbreviation = apply(abbreviation);
  generalise(system.axioms);
  generalise(system.assumptions);
  generalise(system.initial);
  generalise(system.properties);
  for (Deadline& deadline : system.deadlines) {
    const Term instance =
        fresh_variable(Term::variable(index_.name(), index_.result()), deadline.instance);
    deadline.instance.insert(deadline.instance.begin(), instance);
    deadline.is_due = apply(deadline.is_due, instance);
    deadline.is_met = apply(deadline.is_met, instance);
  }
  for (Scenario& scenario : system.scenarios) replicate_scenario(scenario, component.parts);
  for (Part& part : component.parts) {
    if (part.only_watches && part.transition.name == delay_name) {
      replicate_delay(part.transition);
    } else {
      replicate_event(part);
    }
  }
  return component;
}

}  // namespace railproof
