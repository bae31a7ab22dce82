#include "engine/simulation/simulator.h"

#include <algorithm>

#include "engine/simulation/exact_states.h"
#include "engine/solver_tasks.h"
#include "locality/pinning.h"
#include "logic/build.h"
#include "logic/evaluator.h"
#include "support/diagnostic.h"
#include "system/premises.h"

namespace railproof::simulation {
namespace {

using Outcome = Drawing::Outcome;

bool speaks_of_all_numbers(Term clause) {
  return std::ranges::any_of(
      subterms(clause), [](Term term) { return term.is(Op::Variable) && term.sort().is_number(); });
}

bool is_plain_number(Symbol symbol) {
  return symbol.is_constant() && symbol.result().sort.is_number();
}

}  // namespace

Simulator::Simulator(const System& system, const SortSizes& sizes, Solver& solver, Dice& dice,
                     std::vector<Structure>& parameters)
    : instance_(system, sizes),
      solver_(solver),
      dice_(dice),
      parameters_(parameters),
      inputs_(instance_, system.inputs, formulas_of(premises_of(system.assumptions))),
      transitions_(mapped(system.transitions, [&](const Transition& t) { return compile(t); })) {
  std::vector<Term> clauses = clauses_of(formulas_of(initial_state(system)));
  solved_ = symbols_in(filtered(clauses, speaks_of_all_numbers));
  for (const Symbol function : instance_.functions_over_numbers()) add_once(solved_, function);
  const auto is_solved = [&](Symbol symbol) { return contains(solved_, symbol); };
  for (const Term clause : clauses) {
    const auto is_parameter = [&](Symbol symbol) {
      return is_solved(symbol) || is_plain_number(symbol);
    };
    if (std::ranges::all_of(symbols_in({clause}), is_parameter))
      solved_clauses_.push_back({"clause", clause});
  }
  std::erase_if(clauses, speaks_of_all_numbers);
  start_.emplace(
      instance_,
      filtered(concatenated(system.constants, system.state_symbols()), std::not_fn(is_solved)),
      clauses);
}

Simulator::CompiledTransition Simulator::compile(const Transition& transition) const {
  CompiledTransition compiled{
      {instance_, concatenated(transition.arguments, mapped(transition.changed, &Symbol::primed)),
       concatenated(transition.guards, transition.effects)},
      instance_.compile(conjunction(mapped(transition.side_conditions, &SideCondition::formula)))};
  Definitions definitions(instance_.functions_over_numbers().size());
  for (const auto& [symbol, parameters, body] : transition.updates) {
    Code value = instance_.compile(body, parameters);
    if (const Table* table = instance_.table_of(symbol)) {
      const auto ranges =
          mapped(symbol.parameters(), [&](const Type& type) { return instance_.range_of(type); });
      compiled.updates.push_back({table->first, ranges, std::move(value)});
    } else {
      definitions[index_of(instance_.functions_over_numbers(), symbol)] = std::move(value);
    }
  }
  if (compiled.updates.size() < transition.updates.size())
    compiled.definitions = std::make_shared<const Definitions>(std::move(definitions));
  return compiled;
}

StatePtr Simulator::start(const State* like) {
  const System& system = instance_.system();
  // New parameters cost a query, so they are drawn ever less often.
  if (like == nullptr && !solved_.empty() && (!seed_ || ++starts_from_seed_ > starts_per_seed_)) {
    if (StatePtr seed = next_seed()) seed_ = std::move(seed);
    starts_per_seed_ += std::exchange(starts_from_seed_, 0);
    has_asked_solver_ = !seed_;
    if (!seed_) return nullptr;
  }
  const State* base = like != nullptr ? like : seed_.get();
  while (base != nullptr && base->before) base = base->before.get();
  State state =
      base != nullptr ? *base : State{&instance_, std::vector<Scalar>(instance_.cell_count())};
  if (like == nullptr) start_->erase_from(state);
  StatePtr result;
  if (const Fuel fuel(solver_);
      start_->draw(state, state, like, dice_, fuel.left) == Outcome::Drawn) {
    result = std::make_shared<const State>(std::move(state));
    failed_starts_ = 0;
  } else if (like == nullptr && ++failed_starts_ > budgets::starts_before_solving) {
    has_asked_solver_ = true;
    result = start_from(
        solve(initial_state(system), concatenated(system.constants, system.state_symbols())));
  }
  has_started_ |= result != nullptr;
  return result;
}

Outcome Simulator::draw_step(const State& state, State& next, const CompiledTransition& compiled,
                             const State* like) {
  const Fuel fuel(solver_);
  const Outcome outcome = compiled.choice.draw(state, next, like, dice_, fuel.left);
  if (outcome != Outcome::Drawn) return outcome;
  Interpreter interpreter(state, next, fuel.left);
  bool is_known = interpreter.value(compiled.is_defined).is(true);
  for (const Update& update : compiled.updates) {
    std::size_t cell = update.first_cell;
    for_each_binding(interpreter, update.ranges, [&] {
      is_known &= (next.cells[cell++] = interpreter.value(update.value)).is_known();
    });
  }
  return is_known ? inputs_.draw(next, next, like, dice_, fuel.left) : Outcome::Impossible;
}

StatePtr Simulator::step(const StatePtr& state, const Transition& transition, const State* like) {
  CompiledTransition& compiled =
      transitions_[static_cast<std::size_t>(&transition - instance_.system().transitions.data())];
  State next{&instance_, state->cells, state, &transition, state->steps + 1, compiled.definitions};
  for (const Symbol argument : transition.arguments)
    next.cells[instance_.table_of(argument)->first] = {};
  const Outcome outcome = draw_step(*state, next, compiled, like);
  if (outcome == Outcome::Drawn) {
    compiled.misses = 0;
    return std::make_shared<const State>(std::move(next));
  }
  const bool is_beyond_drawing =
      outcome == Outcome::Missed || std::ranges::any_of(transition.changed, &Symbol::takes_numbers);
  if (like != nullptr || !is_beyond_drawing || ++compiled.misses < compiled.patience)
    return nullptr;
  StatePtr solved = solve_step(state, transition);
  compiled.misses = 0;
  compiled.patience = solved ? (compiled.patience + 1) / 2 : compiled.patience * 4;
  return solved;
}

// Steps that are always possible would crowd out the rest, so at times the rarest goes first.
StatePtr Simulator::any_step(const StatePtr& state) {
  const std::vector<Transition>& transitions = instance_.system().transitions;
  const bool favours_rare = dice_.percent(30);
  const auto times_taken = [&](std::size_t i) { return transitions_[i].times_taken; };
  for (std::vector<std::size_t> untried = indices_below(transitions.size()); !untried.empty();
       untried.pop_back()) {
    std::swap(favours_rare ? *std::ranges::min_element(untried, {}, times_taken)
                           : untried[dice_.below(untried.size())],
              untried.back());
    StatePtr next = step(state, transitions[untried.back()]);
    if (!next) continue;
    ++transitions_[untried.back()].times_taken;
    return next;
  }
  return nullptr;
}

// Left to itself the solver would give the same model each time, so it is asked for random values.
std::optional<Structure> Simulator::solve(Problem problem, const std::vector<Symbol>& varied) {
  const Structure& universe = instance_.universe();
  for (const Sort sort : filtered(instance_.system().sorts, &Sort::is_uninterpreted))
    problem.push_back({"elements", all_distinct(named_elements(universe, sort))});
  const auto any_value = [&](const Type& type) {
    const Scalar size = type.sort.is_int() ? dice_.magnitude().floor() : dice_.magnitude();
    return Term::literal(
        type.sort.is_number() ? size.as_value(type.sort) : dice_.one_of(universe.values_of(type)),
        type.sort);
  };
  std::vector<Term> preferences;
  for (std::size_t i = 0; i < std::min(budgets::preferences_per_query, 2 * varied.size()); ++i) {
    const Symbol symbol = dice_.one_of(varied);
    const Term cell = call(symbol, mapped(symbol.parameters(), any_value));
    add_once(preferences, with_named_elements(equal(cell, any_value(symbol.result()))));
  }
  if (has_irrational(conjunction(formulas_of(problem)))) return std::nullopt;
  // A query that is cut short says nothing, so it may overdraw the allowance.
  const Work credit =
      solver_.work_left() < budgets::simulation_overdraft ? budgets::simulation_overdraft : 0;
  solver_.limit_work(solver_.work_left() + credit);
  std::optional<Structure> model =
      find_preferred_model(solver_, problem, universe.sizes, preferences);
  solver_.limit_work(solver_.work_left() - credit);
  if (model) model->sizes = universe.sizes;
  return model;
}

// Parameters that say nothing of elements serve instances of all sizes.
StatePtr Simulator::next_seed() {
  const bool are_shared = element_sorts_in(formulas_of(solved_clauses_)).empty();
  if (are_shared && parameters_taken_ < parameters_.size()) {
    Structure model = parameters_[parameters_taken_++];
    model.sizes = instance_.universe().sizes;
    return start_from(model);
  }
  const std::optional<Structure> model =
      solve(solved_clauses_, seed_ ? filtered(solved_, is_plain_number) : std::vector<Symbol>());
  if (model && are_shared) parameters_.push_back(*model);
  parameters_taken_ = parameters_.size();
  return start_from(model);
}

StatePtr Simulator::start_from(const std::optional<Structure>& model) const {
  std::optional<State> state = model ? state_from(instance_, *model) : std::nullopt;
  return state ? std::make_shared<const State>(std::move(*state)) : nullptr;
}

StatePtr Simulator::solve_step(const StatePtr& state, const Transition& transition) {
  const System& system = instance_.system();
  const Structure before = structure_of(*state);
  Problem problem = step_of(system, transition);
  for (const Symbol symbol : concatenated(system.constants, system.state_symbols()))
    problem.push_back({"state", pinned(before, symbol)});
  const auto open = mapped(concatenated(transition.changed, system.inputs), &Symbol::primed);
  const std::optional<Structure> model = solve(problem, concatenated(transition.arguments, open));
  if (!model) return nullptr;
  const Trace solved = step_in(*model, system, transition);
  std::optional<State> next = state_from(instance_, solved.states[1]);
  for (std::size_t i = 0; next && i < transition.arguments.size(); ++i) {
    Scalar& cell = next->cells[instance_.table_of(transition.arguments[i])->first];
    if (!(cell = Scalar::of(solved.steps[0].arguments[i])).is_known()) return nullptr;
  }
  if (!next) return nullptr;
  next->before = state;
  next->transition = &transition;
  next->steps = state->steps + 1;
  return std::make_shared<const State>(std::move(*next));
}

std::size_t Simulators::elements_per_party(Sort sort) const {
  const bool holds_messages = contains(mapped(system_.channels, &Channel::slots), sort);
  return holds_messages ? budgets::messages_per_element : 1;
}

Simulator* Simulators::of(const std::vector<std::size_t>& sizes) {
  const auto [entry, is_new] = by_sizes_.try_emplace(sizes);
  if (!is_new) return entry->second.get();
  SortSizes by_sort;
  for (const Sort sort : sorts()) by_sort.emplace(sort, sizes.at(by_sort.size()));
  try {
    entry->second = std::make_unique<Simulator>(system_, by_sort, solver_, dice_, parameters_);
  } catch (const LimitExceeded&) {
    return nullptr;
  }
  return entry->second.get();
}

Simulator* Simulators::of(const Structure& state) {
  return of(mapped(sorts(), [&](Sort sort) { return state.size_of(sort); }));
}

}  // namespace railproof::simulation
