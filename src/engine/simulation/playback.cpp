// A long scenario leaves little to search for, but random walks seldom get to its end and its
// unrolling is huge. So its steps are simply taken in turn. The first state is drawn, or comes from
// the solver with the sizes of the sorts; what the steps leave open is drawn. Nothing is trusted.

#include "engine/simulation/playback.h"

#include "engine/simulation/exact_states.h"
#include "engine/simulation/simulator.h"
#include "locality/small_worlds.h"
#include "support/diagnostic.h"
#include "support/statistics.h"
#include "system/premises.h"

namespace railproof {
namespace {

using simulation::Simulator;
using simulation::State;
using simulation::StatePtr;

class Player {
 public:
  Player(const System& system, const Property& end, Solver& solver)
      : system_(system), end_(end), solver_(solver), simulators_(system, solver) {}

  // The solver is quick to place elements, but its numbers are extremes that seldom allow a run.
  std::optional<Trace> play() {
    const Problem initial = initial_state(system_);
    const bool solves_first = has_only_elements(initial);
    if (solves_first) play_from_model_of(initial);
    if (!is_finished(furthest_)) play_from_drawn_starts();
    if (!is_finished(furthest_) && !solves_first) play_from_model_of(initial);
    return furthest_ ? std::optional(trace_to(*furthest_)) : std::nullopt;
  }

 private:
  bool is_finished(const StatePtr& state) const {
    return state && state->steps == system_.transitions.size();
  }

  void play_from_model_of(const Problem& initial) {
    const Reply reply = solver_.ask({"", initial, Effort::Small});
    if (!reply.model) return;
    Simulator* simulator = simulators_.of(*reply.model);
    if (simulator == nullptr) return;
    if (std::optional<State> first = state_from(simulator->instance(), *reply.model))
      persevere(*simulator, std::make_shared<const State>(std::move(*first)));
  }

  void play_from_drawn_starts() {
    Simulator* simulator = simulators_.of(mapped(
        simulators_.sorts(), [&](Sort sort) { return 2 * simulators_.elements_per_party(sort); }));
    const WorkLimit limit(solver_, budgets::simulation_beside_run);
    while (simulator != nullptr && !simulator->seems_empty() && !is_finished(furthest_) &&
           !solver_.is_exhausted()) {
      if (const StatePtr first = simulator->start()) persevere(*simulator, first);
    }
  }

  void persevere(Simulator& simulator, StatePtr last) {
    const simulation::Code end = simulator.instance().compile(end_.formula);
    for (std::size_t misses = 0;
         misses < budgets::values_per_unknown && !is_finished(last) && !solver_.is_exhausted();) {
      StatePtr other = steps_from(simulator, some_way_back(last), end);
      misses = other->steps > last->steps ? 0 : misses + 1;
      if (other->steps >= last->steps) last = std::move(other);
    }
    if (!furthest_ || last->steps > furthest_->steps) furthest_ = std::move(last);
  }

  // A choice that was drawn badly is most likely a recent one.
  StatePtr some_way_back(StatePtr state) {
    while (state->before && simulators_.dice().percent(75)) state = state->before;
    return state;
  }

  StatePtr steps_from(Simulator& simulator, StatePtr state, const simulation::Code& end) const {
    const auto breaks_end = [&](auto& values) { return values.value(end).is(false); };
    while (!is_finished(state)) {
      StatePtr next = simulator.step(state, system_.transitions[state->steps]);
      if (!next || (is_finished(next) && !simulator.inspect(*next, breaks_end))) break;
      state = std::move(next);
    }
    return state;
  }

  const System& system_;
  const Property& end_;
  Solver& solver_;
  simulation::Simulators simulators_;
  StatePtr furthest_;
};

}  // namespace

std::optional<Trace> play_in_order(const System& system, const Property& end,
                                   const Resources& resources) {
  const Phase phase("simulation");
  Solver solver(resources);
  solver.limit_work(budgets::simulation_for_claims);
  try {
    return Player(system, end, solver).play();
  } catch (const LimitExceeded&) {
    return std::nullopt;
  }
}

}  // namespace railproof
