#include "hybrid/refuter.h"

#include <algorithm>
#include <limits>
#include <tuple>
#include <utility>

#include "hybrid/arithmetic.h"
#include "hybrid/executor.h"
#include "hybrid/sampler.h"
#include "hybrid/story.h"
#include "logic/build.h"

namespace railproof::hybrid {
namespace {

constexpr std::size_t most_unrolled_rounds = 4;
constexpr std::size_t most_pursued_rounds = 40;
constexpr std::size_t draws_per_suspect = 600;
constexpr std::size_t most_paths = 3'000;
constexpr Work work_per_stage = 4'000'000;

// The initial values of the variables that a loop changes, but not on this path through its body.
std::vector<Term> bystanders_of(const Path& path, const std::vector<Term>& variables) {
  const Store initial = Path::starting(variables).store;
  const auto stands_by = [&](Term v) {
    return path.store(v) != initial(v) && path.store(v) == path.start(v);
  };
  return mapped(filtered(variables, stands_by), initial);
}

class Refuter : Executor {
 public:
  Refuter(const Entry& entry, const Obligation& failed, const Resources& resources)
      : Executor(Direction::Weaker),
        entry_(entry),
        suspect_(failed.goal.path.branches),
        bystanders_(bystanders_of(failed.goal.path, entry.variables)),
        arithmetic_(resources) {}

  std::optional<Run> run() {
    for (std::size_t rounds = 0; rounds <= most_unrolled_rounds; ++rounds) {
      arithmetic_.context().limit_work(work_per_stage);
      Frontier frontier = explore(Path::starting(entry_.variables), entry_.claim, rounds);
      std::ranges::stable_sort(frontier.arrivals, {},
                               [&](const Arrival& a) { return rank(a.path); });
      std::ranges::stable_sort(frontier.goals, {}, [&](const Goal& g) { return rank(g.path); });
      if (auto run = rounds <= 1 ? drawn_violation_among(frontier.goals) : std::nullopt) return run;
      for (const auto pursue : {&Refuter::pursue_by_drawing, &Refuter::pursue_by_solving}) {
        arithmetic_.context().limit_work(work_per_stage);
        for (const Arrival& arrival : frontier.arrivals) {
          const auto formulas = doom_of(arrival);
          if (auto run = formulas ? (this->*pursue)(arrival, *formulas) : std::nullopt) return run;
        }
      }
      arithmetic_.context().limit_work(work_per_stage);
      if (auto run = violation_among(frontier.goals)) return run;
      if (frontier.arrivals.empty()) break;
    }
    return std::nullopt;
  }

 private:
  /// A path that has come to the head of a loop.
  struct Arrival {
    Path path;
    ProgramPtr loop;
    FormulaPtr post;
  };
  /// Where the paths with a certain number of rounds end.
  struct Frontier {
    std::vector<Goal> goals;
    std::vector<Arrival> arrivals;
  };

  // Paths that take the branches of the failed obligation come first, and of those the ones that
  // then keep to them.
  std::ptrdiff_t rank(const Path& path) const {
    const std::vector<const Program*>& taken = path.branches;
    const auto first = std::search(taken.begin(), taken.end(), suspect_.begin(), suspect_.end());
    if (first == taken.end()) return std::numeric_limits<std::ptrdiff_t>::max();
    return std::count_if(first, taken.end(),
                         [&](const Program* branch) { return !contains(suspect_, branch); });
  }

  Frontier explore(const Path& path, const FormulaPtr& formula, std::size_t rounds) {
    rounds_ = rounds;
    claim(path, formula);
    return std::exchange(frontier_, {});
  }

  void reach(Goal goal) override {
    if (goal.path.rounds == rounds_) frontier_.goals.push_back(std::move(goal));
  }

  bool is_finished() const override {
    return frontier_.goals.size() + frontier_.arrivals.size() > most_paths;
  }

  void loop(Path path, const ProgramPtr& loop, const FormulaPtr& post) override {
    if (arithmetic_.context().is_exhausted() || arithmetic_.plainly_contradict(path.facts)) return;
    path.begin_stretch();
    claim(path, post);
    if (path.rounds == rounds_) return frontier_.arrivals.push_back({std::move(path), loop, post});
    ++path.rounds;
    claim(std::move(path), box(loop->parts[0], box(loop, post)));
  }

  void flow(Path path, const Program& flow, const FormulaPtr& post) override {
    const Term duration = unknowns_.constant("duration");
    if (const std::optional<Solution> solution = solve(flow, path.store, duration, unknowns_)) {
      path.assume(solution->conditions);
      follow(path, *solution, duration);
    } else {
      path.assume(path.store(flow.condition->term));  // It lasts no time.
    }
    evaluate(path, flow.condition->term, flow.where);
    claim(std::move(path), post);
  }

  std::optional<Run> violation_among(const std::vector<Goal>& goals) {
    for (const Goal& goal : goals) {
      if (arithmetic_.context().is_exhausted()) break;
      const auto formulas = goal.counterexample_formulas();
      if (const auto model = arithmetic_.model_of(formulas))
        return tell(goal, *model, entry_, true);
    }
    return std::nullopt;
  }

  // For faults that show within the round that breaks the invariant.
  std::optional<Run> drawn_violation_among(const std::vector<Goal>& goals) {
    for (const Goal& goal : goals) {
      if (goal.path.rounds == 0 || rank(goal.path) > 0) continue;
      const auto formulas = goal.counterexample_formulas();
      std::optional<Run> run;
      const auto take = [&](const Structure& model) {
        return (run = tell(goal, model, entry_, true)).has_value();
      };
      for (const bool at_extremes : {true, false}) {
        const Sampler sampler(formulas, at_extremes ? bystanders_ : std::vector<Term>(),
                              at_extremes);
        if (arithmetic_.draw_models(formulas, sampler, draws_per_suspect / 2, take)) return run;
      }
    }
    return std::nullopt;
  }

  // That the invariant is false, if it is plain and needs no `old`.
  static std::optional<Term> is_doomed(const Arrival& arrival) {
    const std::vector<FormulaPtr>& parts = arrival.loop->invariants;
    if (parts.empty()) return std::nullopt;
    const FormulaPtr invariant = compose(Formula::Kind::And, parts, arrival.loop->where);
    const Term holds = arrival.path.store(invariant->term);
    if (!invariant->is(Formula::Kind::Plain) || !holds.is_closed()) return std::nullopt;
    return negation(holds);
  }

  // Each round has a model of its own, so a function without a definition could differ between
  // them.
  std::optional<std::vector<Term>> doom_of(const Arrival& arrival) {
    const std::optional<Term> doomed = is_doomed(arrival);
    if (!doomed || entry_.has_open_symbols || arithmetic_.context().is_exhausted())
      return std::nullopt;
    return concatenated(arrival.path.all_facts(), std::vector{*doomed});
  }

  std::optional<Run> pursue_by_solving(const Arrival& arrival, const std::vector<Term>& doom) {
    return play_out(arrival, arithmetic_.model_of(doom));
  }

  std::optional<Run> pursue_by_drawing(const Arrival& arrival, const std::vector<Term>& doom) {
    if (rank(arrival.path) > 0 || plainly_fail(doom)) return std::nullopt;
    const WorkLimit limit(arithmetic_.context(), work_per_stage / 3);
    std::optional<Run> run;
    arithmetic_.draw_models(
        doom, Sampler(doom, bystanders_), draws_per_suspect,
        [&](const Structure& model) { return (run = play_out(arrival, model)).has_value(); });
    return run;
  }

  bool plainly_fail(const std::vector<Term>& formulas) {
    const WorkLimit limit(arithmetic_.context(), work_per_stage / 20);
    return arithmetic_.entails(formulas, truth(false));
  }

  std::optional<Run> play_out(const Arrival& arrival, const std::optional<Structure>& model) {
    std::optional<Path> path = model ? made_concrete(arrival.path, *model) : std::nullopt;
    const FormulaPtr rest = box(arrival.loop, arrival.post);
    std::vector<std::vector<Term>> seen;
    for (std::size_t round = 0; path && round < most_pursued_rounds; ++round) {
      const std::vector<Term> state = mapped(entry_.variables, path->store);
      if (round > 1 && contains(seen, state)) break;
      seen.push_back(state);
      const Frontier frontier = explore(*path, rest, path->rounds + (round == 0 ? 0 : 1));
      if (auto run = violation_among(frontier.goals)) return run;
      if (round > 0) path = longest_round(frontier.arrivals);
      if (arithmetic_.context().is_exhausted()) break;
    }
    return std::nullopt;
  }

  // The next state that is still doomed, after as long a flow as can be found.
  std::optional<Path> longest_round(const std::vector<Arrival>& arrivals) {
    std::vector<std::tuple<Number, Term, const Arrival*>> options;
    for (const Arrival& arrival : arrivals) {
      const auto& choices = arrival.path.stretches.at(arrival.path.stretches.size() - 2).choices;
      if (choices.empty() || choices.back().first != "duration") continue;
      const Term duration = choices.back().second;
      const Term time = Term::variable("time", {Sort::real()});
      for (const Term bound :
           boundaries(time, replace(conjunction(arrival.path.facts), {{duration, time}}))) {
        if (bound.is_numeral() && bound.number().sign() > 0)
          options.emplace_back(bound.number(), duration, &arrival);
      }
    }
    std::ranges::stable_sort(options, std::greater(),
                             [](const auto& option) { return std::get<0>(option); });
    for (const auto& [length, duration, arrival] : options) {
      const std::vector lasting{equal(duration, numeral(length, Sort::real())),
                                is_doomed(*arrival).value_or(truth(true))};
      if (const auto model =
              arithmetic_.model_of(concatenated(arrival->path.all_facts(), lasting))) {
        return made_concrete(arrival->path, *model);
      }
    }
    return std::nullopt;
  }

  const Entry& entry_;
  std::vector<const Program*> suspect_;
  std::vector<Term> bystanders_;
  Arithmetic arithmetic_;
  std::size_t rounds_ = 0;
  Frontier frontier_;
};

}  // namespace

std::optional<Run> find_violation(const Entry& entry, const Obligation& failed,
                                  const Resources& resources) {
  return Refuter(entry, failed, resources).run();
}

}  // namespace railproof::hybrid
