#include "engine/simulation/exact_states.h"

#include "logic/build.h"
#include "logic/evaluator.h"

namespace railproof::simulation {
namespace {

// The visitor gets the arguments and their cell.
template <class Visit>
void for_each_cell(const Instance& instance, const Table& table, const Visit& visit) {
  const auto domain = mapped(table.symbol.parameters(), [&](const Type& type) {
    const Range range = instance.range_of(type);
    return mapped(indices_below(static_cast<std::size_t>(range.count)), [&](std::size_t i) {
      return Scalar::whole(range.first + static_cast<std::int64_t>(i)).as_value(type.sort);
    });
  });
  std::size_t cell = table.first;
  for_each_choice(domain, [&](const std::vector<Value>& arguments) { visit(arguments, cell++); });
}

Interpretation table_in(const State& state, Symbol symbol) {
  Interpretation function;
  for_each_cell(*state.instance, *state.instance->table_of(symbol),
                [&](const auto& arguments, std::size_t cell) {
                  function.table[arguments] = state.cells[cell].as_value(symbol.result().sort);
                });
  return function;
}

// `before` is needed only for functions over numbers, and only if the state has no model.
Structure structure_after(const State& state, Structure before) {
  const System& system = state.instance->system();
  Structure result = state.instance->universe();
  for (const Symbol symbol : concatenated(system.constants, system.state_symbols())) {
    result.functions[symbol] = !symbol.takes_numbers()
                                   ? table_in(state, symbol)
                                   : (state.model ? *state.model : before).functions.at(symbol);
  }
  if (state.model || !state.definitions) return result;
  for (const Symbol argument : state.transition->arguments)
    before.functions[argument] = table_in(state, argument);
  for (const Symbol variable : state.transition->changed)
    before.functions[variable.primed()] = result.functions[variable];
  for (const Definition& update : state.transition->updates) {
    if (update.symbol.takes_numbers())
      result.functions[update.symbol].otherwise =
          Evaluator(before).specialise(update.at(parameters_of(update.symbol)));
  }
  return result;
}

}  // namespace

std::optional<State> state_from(const Instance& instance, const Structure& model) {
  const System& system = instance.system();
  State state{&instance, std::vector<Scalar>(instance.cell_count())};
  Evaluator evaluator(model);
  bool is_exact = true;
  for (const Symbol symbol : concatenated(system.constants, system.state_symbols())) {
    if (symbol.takes_numbers()) continue;
    for_each_cell(instance, *instance.table_of(symbol),
                  [&](const auto& arguments, std::size_t cell) {
                    state.cells[cell] = Scalar::of(evaluator.value(symbol, arguments));
                    is_exact &= state.cells[cell].is_known();
                  });
  }
  state.model = std::make_shared<const Structure>(state_in(model, system));
  state.definitions =
      std::make_shared<const Definitions>(mapped(instance.functions_over_numbers(), [&](Symbol f) {
        return std::optional(
            instance.compile(state.model->functions.at(f).otherwise.value(), parameters_of(f)));
      }));
  return is_exact ? std::optional(std::move(state)) : std::nullopt;
}

Trace trace_to(const State& state) {
  if (!state.before) return {{structure_after(state, {})}};
  Trace trace = trace_to(*state.before);
  trace.states.push_back(structure_after(state, trace.states.back()));
  trace.steps.push_back(
      {state.transition, mapped(state.transition->arguments, [&](Symbol argument) {
         return table_in(state, argument).table.at({});
       })});
  return trace;
}

Structure structure_of(const State& state) {
  const bool needs_history = !state.model && !state.instance->functions_over_numbers().empty();
  return structure_after(state, needs_history ? structure_of(*state.before) : Structure());
}

}  // namespace railproof::simulation
