#include "engine/describe.h"

#include <fmt/core.h>

#include <algorithm>

#include "engine/failure.h"
#include "engine/run_values.h"
#include "engine/track_view.h"
#include "engine/witness.h"
#include "logic/build.h"
#include "logic/print.h"

namespace railproof {
namespace {

Run::Field field_of(const Structure& state, Symbol symbol, bool is_constant) {
  Run::Field field{symbol.name(), is_constant, mapped(symbol.parameters(), &Type::name),
                   symbol.takes_numbers()};
  field.range = symbol.result().sort.name();
  const auto& [table, otherwise] = state.functions.at(symbol);
  if (otherwise) {
    const std::vector<Term> parameters = parameters_of(symbol);
    const auto variables = mapped(parameters, [&](Term parameter) {
      const std::size_t number = index_of(parameters, parameter) + 1;
      return Term::variable(parameters.size() == 1 ? "x" : fmt::format("x{}", number),
                            parameter.type());
    });
    field.entries.push_back({mapped(variables, [](Term v) { return to_string(v); }),
                             to_string(substitute(*otherwise, parameters, variables))});
  }
  for (const auto& [arguments, value] : table) {
    Run::Field::Entry entry{{}, to_string(value, symbol.result().sort)};
    if (const auto* number = std::get_if<Number>(&value)) entry.number = number->approximation();
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      entry.arguments.push_back(to_string(arguments[i], symbol.parameters()[i].sort));
    }
    field.entries.push_back(std::move(entry));
  }
  return field;
}

std::vector<Run::Field> fields_of(const System& system, const Structure& state) {
  return concatenated(
      mapped(system.constants, [&](Symbol symbol) { return field_of(state, symbol, true); }),
      mapped(system.state_symbols(),
             [&](Symbol symbol) { return field_of(state, symbol, false); }));
}

void list_elements(const System& system, const Structure& state, Run& run) {
  for (const Sort sort : filtered(system.sorts, &Sort::is_uninterpreted))
    run.elements[sort.name()] =
        mapped(state.values_of({sort}), [&](const Value& value) { return to_string(value, sort); });
}

Run::Bindings arguments_of(const Transition& transition, const std::vector<Value>& values) {
  Run::Bindings bindings;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Symbol argument = transition.arguments[i];
    if (argument.origin() != Symbol::Origin::Argument) continue;
    bindings.emplace_back(argument.name(), to_string(values[i], argument.result().sort));
  }
  return bindings;
}

std::shared_ptr<const Witness> witness_of(const System& system, const Trace& trace) {
  const auto symbols = concatenated(system.constants, system.state_symbols());
  Witness witness{mapped(trace.states, [&](const Structure& s) {
    return Witness::Frame{"", symbols, s};
  })};
  for (std::size_t i = 0; i < trace.steps.size(); ++i) {
    const auto& [transition, arguments] = trace.steps[i];
    Witness::Frame& frame = witness.frames[i + 1];
    for (std::size_t k = 0; k < arguments.size(); ++k) {
      frame.symbols.push_back(transition->arguments[k]);
      frame.values.functions[transition->arguments[k]].table[{}] = arguments[k];
    }
  }
  return std::make_shared<const Witness>(std::move(witness));
}

std::shared_ptr<const Witness> witness_of(const System& system, const Structure& model,
                                          const Transition* transition) {
  auto symbols = concatenated(system.constants, system.state_symbols());
  if (transition != nullptr)
    symbols = concatenated(symbols, transition->arguments,
                           mapped(transition->written(), &Symbol::primed));
  return std::make_shared<const Witness>(Witness{{{"", symbols, model}}});
}

}  // namespace

Run describe(const System& system, const Trace& trace, Term broken, bool from_start) {
  Run run{from_start};
  for (const Structure& state : trace.states)
    run.frames.push_back({{}, {}, fields_of(system, state)});
  for (std::size_t i = 0; i < trace.steps.size(); ++i) {
    const auto& [transition, arguments] = trace.steps[i];
    run.frames[i + 1].event = transition->name;
    run.frames[i + 1].arguments = arguments_of(*transition, arguments);
  }
  list_elements(system, trace.states[0], run);
  add_track_view(system, trace.states, run);
  explain_failure(system, trace.states.back(), broken, run);
  gather_values(system, trace.steps, run);
  run.witness = witness_of(system, trace);
  return run;
}

Run describe_state(const System& system, const Structure& model, const Transition* transition,
                   Term condition) {
  Run::Frame frame{{}, {}, fields_of(system, state_in(model, system))};
  if (transition != nullptr) {
    frame.arguments =
        arguments_of(*transition, step_in(model, system, *transition).steps[0].arguments);
  }
  Run run{false, {frame}};
  explain_failure(system, model, condition, run);
  list_elements(system, model, run);
  add_track_view(system, {model}, run);
  gather_values(system, {}, run);
  run.witness = witness_of(system, model, transition);
  return run;
}

}  // namespace railproof
