#include "engine/inference/reachable_states.h"

#include "engine/simulation/exact_states.h"
#include "logic/evaluator.h"

namespace railproof {

ReachableStates::ReachableStates(Solver& solver, const System& system)
    : solver_(solver), system_(system), simulators_(system, solver) {}

// Two of each sort, then three, then any sizes.
ReachableStates::Explored* ReachableStates::next_instance() {
  const std::size_t turn = turns_++ % 3;

  simulation::Simulator* simulator = simulators_.of(mapped(simulators_.sorts(), [&](Sort sort) {
    const std::size_t size = turn < 2 ? 2 + turn : 1 + simulators_.dice().below(4);
    return size * simulators_.elements_per_party(sort);
  }));
  if (simulator == nullptr || simulator->seems_empty()) return nullptr;
  for (Explored& known : instances_) {
    if (&known.explorer.simulator() == simulator) return &known;
  }
  const auto targets = mapped(system_.properties, [](const Property& p) { return &p; });
  instances_.push_back({{*simulator, targets, budgets::longest_walk}});
  return &instances_.back();
}

void ReachableStates::explore() {
  const Work share = solver_.work_left() / budgets::instances_per_exploration;
  while (!solver_.is_exhausted()) {
    solver_.charge(budgets::work_per_exact_state);
    Explored* instance = next_instance();
    if (instance == nullptr) continue;
    const WorkLimit limit(solver_, share);
    instance->explorer.explore(solver_, simulators_.dice(), [&](const simulation::StatePtr& state) {
      instance->states.push_back(state);
      return true;
    });
  }
}

std::size_t ReachableStates::size() const {
  std::size_t count = 0;
  for (const Explored& instance : instances_) count += instance.states.size();
  return count;
}

std::vector<Structure> ReachableStates::some() const {
  std::vector<Structure> chosen;
  for (const auto& [explorer, states] : instances_) {
    for (std::size_t i = 0; i < states.size(); i += 1 + states.size() / budgets::first_samples)
      chosen.push_back(structure_of(*states[i]));
  }
  return chosen;
}

std::optional<Structure> ReachableStates::breaking(Term formula) {
  for (auto& [explorer, states] : instances_) {
    simulation::Simulator& simulator = explorer.simulator();
    const simulation::Code code = simulator.instance().compile(formula);
    const auto is_false = [&](auto& interpreter) { return interpreter.value(code).is(false); };
    for (auto state = states.begin(); state != states.end(); ++state) {
      if (!simulator.inspect(**state, is_false)) continue;
      Structure exact = structure_of(**state);
      // A state that has refuted one candidate is likely to refute the next.
      std::rotate(states.begin(), state, state + 1);
      return is_model(exact, {formula}) ? std::nullopt : std::optional(std::move(exact));
    }
  }
  return std::nullopt;
}

std::vector<Structure> ReachableStates::after(const Structure& start, std::size_t steps) {
  simulation::Simulator* simulator = simulators_.of(start);
  auto first = simulator == nullptr ? std::nullopt : state_from(simulator->instance(), start);
  if (!first) return {};
  std::vector<Structure> states;
  auto state = std::make_shared<const simulation::State>(std::move(*first));
  while (states.size() < steps && !solver_.is_exhausted() && (state = simulator->any_step(state))) {
    solver_.charge(budgets::work_per_exact_state);
    states.push_back(structure_of(*state));
  }
  return states;
}

}  // namespace railproof
