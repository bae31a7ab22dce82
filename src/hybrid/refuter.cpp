// Three searches for a counterexample take turns. Simulation finds what is not rare, and is the
// only one that follows a flow without a polynomial solution. Bounded model checking unrolls the
// loops and solves for a broken condition. And since a train that can no longer stop takes many
// rounds to show it, a short run that only breaks a loop's invariant is simulated onwards.
// Every run is confirmed in exact arithmetic before it is returned.

#include "hybrid/refuter.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "hybrid/arithmetic.h"
#include "hybrid/definedness.h"
#include "hybrid/executor.h"
#include "hybrid/models.h"
#include "hybrid/simulator.h"
#include "logic/build.h"
#include "support/budgets.h"
#include "support/progress.h"
#include "support/statistics.h"

namespace railproof::hybrid {
namespace {

class Refuter : Executor {
 public:
  Refuter(const Entry& entry, const Obligation& failed, const Resources& resources)
      : Executor(Direction::Weaker),
        entry_(entry),
        suspect_(failed.goal.path.branches),
        arithmetic_(resources),
        simulator_(entry) {}

  Search run() {
    try {
      if (simulate(budgets::first_simulation) || unroll() || simulate(budgets::last_simulation))
        return {std::move(found_)};
    } catch (const LimitExceeded& limit) {
      return {std::nullopt, fmt::format("the search for a run ended since {}", limit.what())};
    }
    if (is_interrupted())
      return {std::nullopt, fmt::format("the search for a run ended since {}", why_interrupted())};
    if (!has_loop_) return {std::nullopt, "the search for a run spent its budget"};
    return {std::nullopt,
            fmt::format("the search for a run spent its budget on simulating up to {} "
                        "rounds and unrolling {}",
                        budgets::simulated_rounds.back(), rounds_)};
  }

 private:
  /// A path that has come to the head of a loop.
  struct Arrival {
    Path path;
    ProgramPtr loop;
    FormulaPtr post;
  };

  // Short runs first.
  bool simulate(std::size_t operations) {
    return std::ranges::any_of(budgets::simulated_rounds, [&](std::size_t rounds) {
      if (!has_loop_ && rounds > 1) return false;
      const auto violation =
          simulator_.search(entry_.claim, {}, rounds, budgets::scaled(operations));
      if (violation) found_ = describe(violation->trajectory, violation->condition, entry_, true);
      return violation.has_value();
    });
  }

  bool unroll() {
    for (rounds_ = 0;; ++rounds_) {
      goals_.clear();
      arrivals_.clear();
      arithmetic_.limit_work(budgets::refutation_stage);
      claim(Path::starting(entry_.variables), entry_.claim);
      std::ranges::stable_sort(arrivals_, {}, [&](const Arrival& a) { return rank(a.path); });
      std::ranges::stable_sort(goals_, {}, [&](const Goal& g) { return rank(g.path); });
      if (look_for_models(&Refuter::draw) || look_for_models(&Refuter::solve_for)) return true;
      if (arrivals_.empty() || rounds_ == budgets::unrolled_rounds) return false;
    }
  }

  using Accept = std::function<bool(const Structure&)>;
  using Method = bool (Refuter::*)(const Path&, const std::vector<Term>&, const Accept&);

  bool draw(const Path& path, const std::vector<Term>& formulas, const Accept& accept) {
    if (rank(path) > 0 || draws_left_ == 0) return false;
    const std::size_t draws = std::min(draws_left_, budgets::scaled(budgets::draws_per_suspect));
    draws_left_ -= draws;
    std::size_t models = 0;
    const auto take = [&](const Structure& model) {
      return accept(model) || ++models == budgets::models_per_suspect;
    };
    return draw_models(formulas, draws, take) && found_;
  }

  bool solve_for(const Path& /*path*/, const std::vector<Term>& formulas, const Accept& accept) {
    const auto model = arithmetic_.is_exhausted() ? std::nullopt : arithmetic_.model_of(formulas);
    return model && accept(*model);
  }

  bool look_for_models(Method method) {
    const auto renew_budget = [&] {
      arithmetic_.limit_work(budgets::refutation_stage);
      draws_left_ = budgets::scaled(budgets::draws_per_stage);
    };
    renew_budget();
    for (const Arrival& arrival : arrivals_) {
      const auto formulas = invariant_violation(arrival);
      const auto go_on = [&](const Structure& model) { return simulate_onwards(arrival, model); };
      if (formulas && (this->*method)(arrival.path, *formulas, go_on)) return true;
    }
    renew_budget();
    return std::ranges::any_of(goals_, [&](const Goal& goal) {
      return (this->*method)(
          goal.path, goal.counterexample_formulas(), [&](const Structure& model) {
            found_ = describe(trajectory_of(goal.path, model), goal.condition, entry_, true);
            return true;
          });
    });
  }

  // Paths that take the branches of the failed obligation come first, and of those the ones that
  // then keep to them.
  std::ptrdiff_t rank(const Path& path) const {
    const std::vector<const Program*>& taken = path.branches;
    const auto first = std::search(taken.begin(), taken.end(), suspect_.begin(), suspect_.end());
    if (first == taken.end() && !suspect_.empty())
      return std::numeric_limits<std::ptrdiff_t>::max();
    return std::count_if(first, taken.end(),
                         [&](const Program* branch) { return !contains(suspect_, branch); });
  }

  void reach(Goal goal) override {
    if (goal.path.rounds == rounds_) goals_.push_back(std::move(goal));
  }

  bool is_finished() const override {
    return goals_.size() + arrivals_.size() > budgets::most_unrolled_paths;
  }

  void loop(Path path, const ProgramPtr& loop, const FormulaPtr& post) override {
    const auto linear = filtered(
        path.facts, [](Term fact) { return !fact.has_quantifier() && !fact.is_nonlinear(); });
    if (arithmetic_.is_exhausted() || arithmetic_.entails(linear, truth(false))) return;
    path.begin_stretch();
    claim(path, post);
    if (path.rounds == rounds_) return arrivals_.push_back({std::move(path), loop, post});
    ++path.rounds;
    claim(std::move(path), box(loop->parts[0], box(loop, post)));
  }

  void flow(Path path, const Program& flow, const FormulaPtr& post) override {
    const Term duration = unknowns_.constant("duration");
    require(path, is_defined(flow), flow.where);
    if (const std::optional<Solution> solution = solve(flow, path.store, duration, unknowns_)) {
      path.assume(solution->conditions);
      follow(path, *solution, duration);
      require(path, is_defined(flow), flow.where);
    } else {
      path.assume(path.store(flow.condition->term));  // It lasts no time.
    }
    claim(std::move(path), post);
  }

  // Its models are the runs that arrive with the invariant false, if that is plain and needs no
  // `old`.
  static std::optional<std::vector<Term>> invariant_violation(const Arrival& arrival) {
    const std::vector<FormulaPtr>& parts = arrival.loop->invariants;
    if (parts.empty()) return std::nullopt;
    const FormulaPtr invariant = compose(Formula::Kind::And, parts, arrival.loop->where);
    const Term holds = arrival.path.store(invariant->term);
    if (!invariant->is(Formula::Kind::Plain) || !holds.is_closed()) return std::nullopt;
    return concatenated(arrival.path.all_facts(), std::vector{negation(holds)});
  }

  bool simulate_onwards(const Arrival& arrival, const Structure& model) {
    Enclosure state;
    for (const Term variable : arrival.path.store.variables()) {
      const Number value = value_in(model, arrival.path.store(variable));
      if (!value.is_rational()) return false;
      state.emplace(variable, Interval::exactly(value.rational()));
    }
    const auto violation =
        simulator_.search(box(arrival.loop, arrival.post), state, budgets::simulated_rounds.back(),
                          budgets::onward_simulation);
    if (!violation) return false;
    Trajectory whole = trajectory_of(arrival.path, model);
    append(whole.stretches, violation->trajectory.stretches);
    found_ = describe(whole, violation->condition, entry_, true);
    return true;
  }

  const Entry& entry_;
  std::vector<const Program*> suspect_;
  Arithmetic arithmetic_;
  Simulator simulator_;
  std::size_t draws_left_ = 0;
  bool has_loop_ = contains(mapped(programs_in(entry_.claim), &Program::kind), Program::Kind::Loop);
  /// Where the paths with this number of rounds end.
  std::size_t rounds_ = 0;
  std::vector<Goal> goals_;
  std::vector<Arrival> arrivals_;
  std::optional<Run> found_;
};

}  // namespace

Search find_violation(const Entry& entry, const Obligation& failed, const Resources& resources) {
  const Phase phase("search for runs");
  return Refuter(entry, failed, resources).run();
}

}  // namespace railproof::hybrid
