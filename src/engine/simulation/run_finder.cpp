// Most faulty designs fail with two or three elements of each sort, and the hard part is the order
// of events, not the numbers. So small instances are searched by simulation, in turns that get
// longer. The dice are seeded and the work is counted, so the result depends on no clock. Nothing
// here is trusted: a run counts only once the evaluator has replayed it.

#include "engine/simulation/run_finder.h"

#include <algorithm>

#include "engine/simulation/exact_states.h"
#include "engine/simulation/exploration.h"
#include "engine/simulation/tidying.h"
#include "logic/build.h"
#include "support/diagnostic.h"
#include "support/statistics.h"
#include "system/premises.h"

namespace railproof {
namespace {

using simulation::Explorer;
using simulation::StatePtr;
using Sizes = std::vector<std::size_t>;

class RunFinder {
 public:
  RunFinder(const System& system, const std::vector<const Property*>& targets, std::size_t longest,
            const Resources& resources)
      : system_(system),
        targets_(targets),
        longest_(longest),
        solver_(resources),
        simulators_(system, solver_),
        open_(indices_below(targets.size())) {}

  void run(const std::function<void(std::size_t, Trace)>& on_run, std::optional<Work> work) {
    const auto is_claim = [&](std::size_t i) { return targets_[i]->is_safety; };
    Work for_claims = budgets::simulation_for_claims;
    const auto budget = [&] {
      return work.value_or(std::ranges::any_of(open_, is_claim) ? for_claims
                                                                : budgets::simulation_for_lemmas);
    };
    Work spent = 0;
    for (std::size_t turn = 0, barren = 0;
         !open_.empty() && spent < budget() && barren < budgets::barren_explorations; ++turn) {
      const Sizes sizes = sizes_in(turn);
      Explorer* explorer = explorer_of(sizes);
      if (explorer == nullptr || explorer->simulator().seems_empty() || solver_.is_out_of_time()) {
        if (++impossible_turns_ > budgets::impossible_instances) break;
        continue;
      }
      const std::size_t variety = explorer->variety();
      const Work share = std::min(budgets::first_exploration + spent / 4, budget() - spent);
      solver_.limit_work(share);
      const auto found = search(*explorer, open_);
      spent += share - solver_.work_left();
      barren = explorer->variety() == variety ? barren + 1 : 0;
      for (const auto& [target, last] : found) {
        std::optional<Trace> trace = simplest_run(target, sizes, last, spent);
        if (!trace) continue;
        std::erase(open_, target);
        if (is_claim(target))
          for_claims = std::min(for_claims, spent + budgets::simulation_beside_run);
        on_run(target, std::move(*trace));
      }
    }
    Phase::count_work(spent);
  }

 private:
  // Mostly two of each sort, but also fewer and more; the more so where the axioms ask for more.
  Sizes sizes_in(std::size_t turn) {
    const std::size_t usual = 2 + impossible_turns_ / budgets::impossible_instances_per_size;
    return mapped(simulators_.sorts(), [&](Sort sort) {
      const std::size_t size = turn % 5 == 1   ? usual - simulators_.dice().below(2)
                               : turn % 5 == 3 ? usual + 1
                               : turn % 5 == 4 ? 1 + simulators_.dice().below(usual + 1)
                                               : usual;
      return size * simulators_.elements_per_party(sort);
    });
  }

  Explorer* explorer_of(const Sizes& sizes) {
    simulation::Simulator* simulator = simulators_.of(sizes);
    if (simulator == nullptr) return nullptr;
    return &explorers_.try_emplace(sizes, *simulator, targets_, longest_).first->second;
  }

  std::map<std::size_t, StatePtr> search(Explorer& explorer,
                                         const std::vector<std::size_t>& wanted) {
    std::map<std::size_t, StatePtr> found;
    explorer.explore(solver_, simulators_.dice(), [&](const StatePtr& state) {
      for (const std::size_t target : wanted) {
        if (!found.contains(target) && explorer.breaks(*state, target))
          found.emplace(target, state);
      }
      const auto is_found_claim = [&](const auto& entry) {
        return targets_[entry.first]->is_safety;
      };
      return found.size() < wanted.size() && std::ranges::none_of(found, is_found_claim);
    });
    return found;
  }

  Work tidying_for(std::size_t target) const {
    return targets_[target]->is_safety ? budgets::tidying_run : budgets::tidying_run_of_lemma;
  }

  StatePtr tidy(Explorer& explorer, std::size_t target, const StatePtr& last) {
    solver_.limit_work(tidying_for(target));
    return tidied(
        explorer.simulator(), last,
        [&](const simulation::State& state) { return explorer.breaks(state, target); }, solver_);
  }

  std::optional<Trace> confirmed(std::size_t target, const StatePtr& last) const {
    Trace trace = trace_to(*last);
    if (!replays(trace, system_, premises_of(system_.initial), *targets_[target]))
      return std::nullopt;
    return trace;
  }

  // With one element fewer, it searches about as long as it took to find the run. That is worth
  // it for the first run and for those of claims.
  std::optional<Trace> simplest_run(std::size_t target, Sizes sizes, StatePtr last, Work effort) {
    std::optional<Trace> best = confirmed(target, last);
    if (!best) return best;
    last = tidy(*explorer_of(sizes), target, last);
    if (auto trace = confirmed(target, last)) best = std::move(trace);
    const bool is_read_closely = targets_[target]->is_safety || open_.size() == targets_.size();
    for (std::size_t sort = 0; sort < sizes.size() && is_read_closely; ++sort) {
      for (; sizes[sort] > 1; --sizes[sort]) {
        Sizes fewer = sizes;
        --fewer[sort];
        Explorer* explorer = explorer_of(fewer);
        solver_.limit_work(std::clamp(effort, budgets::first_exploration, tidying_for(target)));
        const auto found =
            explorer == nullptr ? std::map<std::size_t, StatePtr>() : search(*explorer, {target});
        if (found.empty()) break;
        last = tidy(*explorer, target, found.at(target));
        std::optional<Trace> trace = confirmed(target, last);
        if (!trace || trace->steps.size() > best->steps.size()) break;
        best = std::move(trace);
      }
    }
    return best;
  }

  const System& system_;
  const std::vector<const Property*>& targets_;
  std::size_t longest_;
  Solver solver_;
  simulation::Simulators simulators_;
  std::map<Sizes, Explorer> explorers_;
  std::vector<std::size_t> open_;
  std::size_t impossible_turns_ = 0;
};

StatePtr any_start(simulation::Simulators& simulators, const SortSizes& given) {
  for (const std::size_t usual : {2, 3, 1, 4, 5, 6}) {
    simulation::Simulator* simulator = simulators.of(mapped(simulators.sorts(), [&](Sort sort) {
      return given.contains(sort) ? given.at(sort) : usual * simulators.elements_per_party(sort);
    }));
    while (simulator != nullptr && !simulator->seems_empty()) {
      if (StatePtr start = simulator->start()) return start;
    }
  }
  return nullptr;
}

}  // namespace

void find_runs_by_simulation(const System& system, const std::vector<const Property*>& targets,
                             std::size_t longest, const Resources& resources,
                             const std::function<void(std::size_t, Trace)>& on_run,
                             std::optional<Work> work) {
  const Phase phase("simulation");
  try {
    RunFinder(system, targets, longest, resources).run(on_run, work);
  } catch (const LimitExceeded&) {
    return;  // Bounded model checking may still find a run.
  }
}

std::optional<Trace> random_run(const System& system, const SortSizes& sizes, std::size_t steps,
                                unsigned seed, const Resources& resources) {
  const Phase phase("simulation");
  Solver solver(resources);
  simulation::Simulators simulators(system, solver, seed);
  StatePtr last = any_start(simulators, sizes);
  if (!last) return std::nullopt;
  simulation::Simulator& simulator = *simulators.of(last->instance->universe());
  for (std::size_t misses = 0;
       last->steps < steps && misses <= budgets::draws_before_solving && !solver.is_exhausted();) {
    StatePtr next = simulator.any_step(last);
    misses = next ? 0 : misses + 1;
    if (next) last = std::move(next);
  }
  Trace trace = trace_to(*last);
  const std::size_t states = replayed_states(trace, system, premises_of(system.initial));
  if (states == 0) return std::nullopt;
  trace.states.resize(states);
  trace.steps.resize(states - 1);
  return trace;
}

}  // namespace railproof
