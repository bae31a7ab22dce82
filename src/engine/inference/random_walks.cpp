#include "engine/inference/random_walks.h"

#include "engine/simulation/exact_states.h"

namespace railproof {

std::vector<Structure> RandomWalks::from_start(std::size_t steps) {
  const std::vector<std::size_t> sizes{1, 2, 2, 3, 3, 3, 4, 4};
  simulation::Simulator* simulator = simulators_.of(
      mapped(simulators_.sorts(), [&](Sort) { return simulators_.dice().one_of(sizes); }));
  solver_.charge(budgets::work_per_exact_state);
  const simulation::StatePtr start =
      simulator == nullptr || simulator->seems_empty() ? nullptr : simulator->start();
  if (!start) return {};
  return concatenated(std::vector{structure_of(*start)}, walk(*simulator, start, steps));
}

std::vector<Structure> RandomWalks::after(const Structure& start, std::size_t steps) {
  simulation::Simulator* simulator = simulators_.of(start);
  auto state = simulator == nullptr ? std::nullopt : state_from(simulator->instance(), start);
  if (!state) return {};
  return walk(*simulator, std::make_shared<const simulation::State>(std::move(*state)), steps);
}

std::vector<Structure> RandomWalks::walk(simulation::Simulator& simulator,
                                         simulation::StatePtr state, std::size_t steps) {
  std::vector<Structure> states;
  while (states.size() < steps && !solver_.is_exhausted() && (state = simulator.any_step(state))) {
    solver_.charge(budgets::work_per_exact_state);
    states.push_back(structure_of(*state));
  }
  return states;
}

}  // namespace railproof
