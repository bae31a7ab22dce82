#include "engine/bounded_runs.h"

#include <algorithm>

#include "locality/model_search.h"
#include "logic/build.h"
#include "support/parallel.h"
#include "system/premises.h"
#include "system/unrolling.h"

namespace railproof {
namespace {

constexpr std::size_t default_depth = 20;
constexpr Work work_for_a_claim = 3'000'000;
constexpr Work work_for_a_lemma = 400'000;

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
          return p.is_safety ? work_for_a_claim : work_for_a_lemma;
        })) {}

  std::vector<RunSearch> run(std::vector<std::size_t> open, std::size_t depth) {
    for (std::size_t i = 0; i < searches_.size(); ++i) {
      const Induction::Outcome& outcome = induction_.outcomes[i];
      if (outcome.holds_initially()) searches_[i].safe_below = outcome.proved ? depth + 1 : 1;
    }
    std::erase_if(open, [&](std::size_t i) { return induction_.outcomes[i].proved; });
    for (std::size_t steps = 1; steps <= depth && !open.empty(); ++steps) {
      const auto safe_below = mapped(searches_, &RunSearch::safe_below);
      parallel_for(open.size(), resources_.jobs,
                   [&](std::size_t k) { search(open[k], steps, safe_below); });
      std::erase_if(open, [&](std::size_t i) { return searches_[i].trace || work_left_[i] <= 0; });
    }
    return std::move(searches_);
  }

 private:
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
    Problem problem = concatenated(unrolling.problem(), known(unrolling, steps, safe_below));
    problem.push_back({"defined", unrolling.at(steps, property.is_defined())});
    problem.push_back({"broken", negation(unrolling.at(steps, property.formula))});

    Context context;
    context.stop_after(resources_.timeout_seconds);
    if (!exhaustive_) context.limit_work(work_left_[index]);
    const Decision decision = decide(context, problem, Effort::SmallModelsFirst);
    if (!exhaustive_)
      work_left_[index] = decision.answer == Answer::Unknown ? 0 : context.work_left();
    if (decision.answer == Answer::Unsat && result.safe_below == steps) ++result.safe_below;
    if (!decision.model) return;

    context.limit_work(work_for_a_claim);
    Trace trace = unrolling.trace_in(simplify_model(context, problem, *decision.model));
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
                                   const std::vector<std::size_t>& wanted,
                                   std::optional<std::size_t> depth, const Resources& resources) {
  const std::size_t steps = system.transitions.empty() ? 0 : depth.value_or(default_depth);
  return RunSearcher(system, induction, resources, depth.has_value()).run(wanted, steps);
}

}  // namespace railproof
