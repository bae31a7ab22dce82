// Bounded model checking (Biere, Cimatti, Clarke and Zhu, 1999) over any number of elements: one
// query for each length of run. It stalls after a few steps, so simulation goes first, and its run
// bounds the lengths that are left to try. No verdict rests on either, since each run is replayed.

#include "engine/bounded_runs.h"

#include <algorithm>

#include "engine/simulation/run_finder.h"
#include "engine/solver_tasks.h"
#include "locality/small_worlds.h"
#include "logic/build.h"
#include "support/budgets.h"
#include "support/parallel.h"
#include "support/progress.h"
#include "support/statistics.h"
#include "system/premises.h"
#include "system/unrolling.h"

namespace railproof {
namespace {

std::string limit_behind(const Reply& reply) {
  if (is_interrupted()) return is_cancelled() ? "the interruption" : "--deadline";
  for (const char* option : {"--timeout", "--memory"}) {
    if (reply.reason.ends_with(option)) return option;
  }
  return "its budget, which --effort scales";
}

class RunSearcher {
 public:
  RunSearcher(const System& system, const Induction& induction, const Resources& resources,
              bool exhaustive)
      : system_(system),
        induction_(induction),
        resources_(resources),
        exhaustive_(exhaustive),
        searches_(system.properties.size()),
        work_left_(mapped(system.properties, [](const Property& p) {
          return p.is_safety ? budgets::unrolling_for_claim : budgets::unrolling_for_lemma;
        })) {}

  std::vector<RunSearch> run(std::vector<std::size_t> open, std::size_t depth,
                             const RunListener& on_run) {
    for (std::size_t i = 0; i < searches_.size(); ++i) {
      const Induction::Outcome& outcome = induction_.outcomes[i];
      if (outcome.holds_initially()) searches_[i].safe_below = outcome.proved ? depth + 1 : 1;
    }
    if (open.empty() || depth == 0) return std::move(searches_);
    const std::size_t longest = exhaustive_ ? depth : budgets::longest_simulated_run;
    simulate(open, longest, on_run);
    // Claims that only lean on a failed one distract the search from it.
    const auto all_claims = filtered(open, [&](std::size_t i) { return is_claim(i); });
    const auto first_to_fail = filtered(
        all_claims, [&](std::size_t i) { return induction_.outcomes[i].lost_lemmas.empty(); });
    if (first_to_fail != all_claims && without_run(all_claims) == all_claims)
      simulate(first_to_fail, longest, on_run);

    const Phase phase("bounded model checking");
    const std::vector<std::size_t> claims = without_run(all_claims);
    parallel_for(claims.size(), resources_.jobs, [&](std::size_t k) {
      searches_[claims[k]].trace = search_small_worlds(claims[k], depth);
    });
    for (std::size_t steps = 1; steps <= depth && !open.empty(); ++steps) {
      std::erase_if(open, [&](std::size_t i) {
        return searches_[i].trace && searches_[i].trace->steps.size() <= steps;
      });
      const auto safe_below = mapped(searches_, &RunSearch::safe_below);
      parallel_for(open.size(), resources_.jobs,
                   [&](std::size_t k) { search(open[k], steps, safe_below); });
      std::erase_if(open, [&](std::size_t i) { return work_left_[i] <= 0 || is_interrupted(); });
    }
    return std::move(searches_);
  }

 private:
  bool is_claim(std::size_t index) const { return system_.properties[index].is_safety; }
  std::vector<std::size_t> without_run(const std::vector<std::size_t>& indices) const {
    return filtered(indices, [&](std::size_t i) { return !searches_[i].trace; });
  }

  void simulate(const std::vector<std::size_t>& open, std::size_t longest,
                const RunListener& on_run) {
    const auto targets = mapped(open, [&](std::size_t i) { return &system_.properties[i]; });
    find_runs_by_simulation(system_, targets, longest, resources_, [&](std::size_t k, Trace trace) {
      on_run(open[k], trace);
      searches_[open[k]].trace = std::move(trace);
      work_left_[open[k]] = budgets::unrolling_beside_run;
      // The design must change anyway, so the other properties get no more than this one.
      for (Work& left : work_left_) {
        if (targets[k]->is_safety) left = std::min(left, budgets::unrolling_beside_run);
      }
    });
  }

  static Problem ending_broken(const Unrolling& unrolling, std::size_t steps,
                               const Property& property) {
    return {{"defined", unrolling.at(steps, property.is_defined())},
            {"broken", negation(unrolling.at(steps, property.formula))}};
  }

  // This reaches much longer runs, but cannot show that there is none.
  std::optional<Trace> search_small_worlds(std::size_t index, std::size_t depth) const {
    const Property& property = system_.properties[index];
    Solver solver(resources_);
    solver.limit_work(budgets::finite_unrolling * (exhaustive_ ? 6 : 1));
    for (std::size_t steps = 1; steps <= depth && !solver.is_exhausted(); ++steps) {
      const Unrolling unrolling(system_, steps, last_steps(index, false, true));
      const Problem problem =
          concatenated(unrolling.problem(), ending_broken(unrolling, steps, property));
      if (!has_only_elements(problem)) break;
      const std::optional<Structure> model =
          find_small_world(solver, problem, budgets::finite_sort_size);
      if (!model) continue;
      Trace trace = unrolling.trace_in(*model);
      if (replays(trace, system_, premises_of(system_.initial), property)) return trace;
    }
    return std::nullopt;
  }

  // What shorter searches have shown keeps the solver from finding it again.
  Problem known(const Unrolling& unrolling, std::size_t steps,
                const std::vector<std::size_t>& safe_below) const {
    Problem facts;
    for (std::size_t i = 0; i < safe_below.size(); ++i) {
      for (std::size_t step = 0; step < std::min(steps, safe_below[i]); ++step) {
        facts.push_back(
            {system_.properties[i].label, unrolling.at(step, system_.properties[i].formula)});
      }
    }
    return facts;
  }

  std::vector<const Transition*> last_steps(std::size_t index, bool all_held, bool own_held) const {
    // From a state with all properties, only a step that failed induction can break one.
    const auto& breaking = induction_.outcomes[index].breaking_steps;
    if (all_held && breaking) return *breaking;
    const Term formula = system_.properties[index].formula;
    return filtered(mapped(system_.transitions, [](const Transition& t) { return &t; }),
                    [&](const Transition* t) {
                      return !own_held || rename_symbols(formula, after(system_, *t)) != formula;
                    });
  }

  void search(std::size_t index, std::size_t steps, const std::vector<std::size_t>& safe_below) {
    const Property& property = system_.properties[index];
    RunSearch& result = searches_[index];
    const Unrolling unrolling(
        system_, steps,
        last_steps(index, std::ranges::min(safe_below) >= steps, safe_below[index] >= steps));
    const Problem problem = concatenated(unrolling.problem(), known(unrolling, steps, safe_below),
                                         ending_broken(unrolling, steps, property));

    Query query{.problem = problem, .effort = Effort::SmallModelsFirst, .wants_simple_model = true};
    if (!exhaustive_) query.work = work_left_[index];
    const Reply reply = answer_all({query}, resources_)[0];
    if (!exhaustive_ && reply.method != Decision::Method::Syntax)
      work_left_[index] = reply.answer == Answer::Unknown ? 0 : reply.work_left;
    if (reply.answer == Answer::Unsat && result.safe_below == steps) ++result.safe_below;
    if (reply.answer == Answer::Unknown || work_left_[index] <= 0)
      result.cut_short_by = limit_behind(reply);
    if (!reply.model) return;

    Trace trace = unrolling.trace_in(*reply.model);
    if (replays(trace, system_, premises_of(system_.initial), property))
      result.trace = std::move(trace);
  }

  const System& system_;
  const Induction& induction_;
  const Resources& resources_;
  bool exhaustive_;
  std::vector<RunSearch> searches_;
  std::vector<Work> work_left_;
};

}  // namespace

std::vector<RunSearch> search_runs(const System& system, const Induction& induction,
                                   const std::vector<std::size_t>& open,
                                   const CheckOptions& options, const RunListener& on_run) {
  const std::size_t steps =
      system.transitions.empty() ? 0 : options.depth.value_or(budgets::unrolling_depth);
  return RunSearcher(system, induction, options.resources, options.depth.has_value())
      .run(open, steps, on_run);
}

}  // namespace railproof
