// A run that must exist is a counterexample to the claim that it does not, so the searches for
// counterexamples find it. That there is none is shown by induction for `reachable`, and by the
// unrolling of its steps for a scenario.

#include "engine/scenarios.h"

#include <algorithm>

#include "engine/describe.h"
#include "engine/findings.h"
#include "engine/simulation/playback.h"
#include "engine/simulation/run_finder.h"
#include "engine/solver_tasks.h"
#include "locality/small_worlds.h"
#include "logic/build.h"
#include "support/statistics.h"
#include "support/text.h"
#include "system/premises.h"
#include "system/scenario_monitor.h"
#include "system/unrolling.h"

namespace railproof {
namespace {

class ScenarioJudge {
 public:
  ScenarioJudge(System system, const Scenario& scenario, const Proof& proof,
                const CheckOptions& options)
      : system_(std::move(system)),
        scenario_(scenario),
        options_{.resources = options.resources, .depth = options.depth} {
    const auto proved = filtered(indices_below(system_.properties.size()), [&](std::size_t i) {
      return proof.property_finding(i).verdict == Verdict::Proved;
    });
    system_.properties = mapped(proved, [&](std::size_t i) { return system_.properties[i]; });
  }

  Finding reachable(std::vector<Attempt>& attempts) const {
    const System watched = following(system_, scenario_, scenario_.lines.size());
    const std::size_t last = system_.properties.size();
    const Induction induction =
        run_induction(watched, options_.resources, [&](std::size_t i) { return i < last; });
    if (induction.outcomes[last].proved) {
      for (Attempt attempt : induction.outcomes[last].attempts) {
        attempt.obligation.transition = nullptr;  // It is one of `watched`, which ends here.
        attempts.push_back(std::move(attempt));
      }
      return finding(Verdict::Violated, "no run reaches it, as induction shows");
    }
    const Refutation refutation = refute_properties(watched, induction, {last}, options_)[0];
    if (refutation.finding && refutation.finding->verdict == Verdict::Violated)
      return shown_by(refutation.finding->run.value());
    return finding(Verdict::Unknown,
                   "no run to it was found, and the invariants do not rule it out" +
                       replaced_all(refutation.extent, "breaks it", "reaches it"));
  }

  Finding excluded(const Proof& proof, std::vector<Attempt>& attempts) const {
    Outcome whole = attempt(scenario_.lines.size());
    if (whole.run) {
      whole.run->failure = "this is a case of what is claimed to be impossible";
      whole.run->at_fault.clear();
      return {scenario_.label, Verdict::Violated, scenario_.where, "it has a counterexample",
              std::move(whole.run)};
    }
    attempts.push_back(as_attempt(whole));
    return proof.exclusion_finding(attempts.back());
  }

  Finding scenario(std::vector<Attempt>& attempts) const {
    const Progress played = play(scenario_.lines.size());
    if (played.lines == scenario_.lines.size()) return shown_by(played.run.value());
    // Where the steps got stuck is most likely where they must, and a short unrolling shows that.
    std::size_t impossible =
        played.run ? lines_through(played.run->frames.size()) : scenario_.lines.size();
    Outcome outcome = attempt(impossible);
    if (outcome.run && impossible < scenario_.lines.size())
      outcome = attempt(impossible = scenario_.lines.size());
    if (outcome.run) return shown_by(*outcome.run);
    if (outcome.reply.answer != Answer::Unsat) return undecided(played, outcome.reply.reason);
    attempts.push_back(as_attempt(outcome));
    return ruled_out(played, impossible);
  }

 private:
  struct Outcome {
    Reply reply;
    std::optional<Run> run;
    /// Without a run: what the solver was asked.
    Problem problem;
  };

  /// A run of the first lines.
  struct Progress {
    std::size_t lines = 0;
    std::optional<Run> run;
  };

  Finding undecided(const Progress& played, const std::string& reason) const {
    std::string message = "no run of it was found: " + reason;
    if (played.lines > 0) {
      const Span& last = scenario_.lines[played.lines - 1].clause.where;
      message += fmt::format("; the longest ends in line {}, after '{}'", last.line(),
                             single_spaced(last.text()));
    }
    return finding(Verdict::Unknown, message);
  }

  // It looks for the first line that no run gets past.
  Finding ruled_out(const Progress& played, std::size_t impossible) const {
    auto [possible, so_far] = played;
    while (possible + 1 < impossible) {
      const std::size_t middle = (possible + impossible) / 2;
      const Progress again = play(middle);
      const Outcome part = again.lines == middle ? Outcome{{}, again.run} : attempt(middle);
      (part.reply.answer == Answer::Unsat ? impossible : possible) = middle;
      if (part.reply.answer != Answer::Unsat) so_far = part.run;
    }
    const Span& line = scenario_.lines.at(impossible - 1).clause.where;
    const std::string text = single_spaced(line.text());
    Finding result = finding(Verdict::Violated,
                             fmt::format("no run gets past line {}, '{}'", line.line(), text));
    result.where = line;
    result.run = std::move(so_far);
    if (result.run)
      result.run->failure = fmt::format(
          "'{}' is impossible, here as after any other run of the lines before it", text);
    return result;
  }

  // The lines up to and with this step; all of them if there are not so many steps.
  std::size_t lines_through(std::size_t step) const {
    std::size_t lines = 0;
    for (; step > 0 && lines < scenario_.lines.size(); ++lines)
      step -= scenario_.lines[lines].kind == Scenario::Line::Kind::Step ? 1 : 0;
    return lines;
  }

  static std::size_t steps_of(const System& watched) {
    return watched.controls.front().result().sort.values().size() - 1;
  }

  // Numbers that suit many steps may not be drawn, so with arithmetic it means little where
  // playback gets stuck, unless there are too many steps to unroll.
  static bool is_telling_when_stuck(const System& watched) {
    const auto is_discrete = [](const Transition& t) { return has_only_elements(changes_of(t)); };
    return steps_of(watched) > (std::ranges::all_of(watched.transitions, is_discrete)
                                    ? budgets::steps_per_walk
                                    : budgets::unrolling_depth);
  }

  Progress play(std::size_t lines) const {
    const System watched = following(system_, scenario_, lines);
    const std::size_t steps = steps_of(watched);
    if (steps <= budgets::steps_per_walk || watched.transitions.size() != steps) return {};
    const Property& end = watched.properties.back();
    const std::optional<Trace> trace = play_in_order(watched, end, options_.resources);
    if (!trace) return {};
    const Problem start = premises_of(watched.initial);
    const bool is_whole = trace->steps.size() == steps;
    if (!is_whole && !is_telling_when_stuck(watched)) return {};
    if (is_whole ? !replays(*trace, watched, start, end)
                 : replayed_states(*trace, watched, start) < trace->states.size())
      return {};
    const std::size_t passed = is_whole ? lines : lines_through(trace->steps.size());
    return {passed, run_of(watched, *trace, passed)};
  }

  Run run_of(const System& watched, const Trace& trace, std::size_t lines) const {
    System shown = system_;
    shown.constants = watched.constants;
    Run run = describe(shown, trace, truth(true), !scenario_.starts_anywhere);
    std::size_t step = 0;
    for (std::size_t i = 0; i < lines; ++i) {
      const Scenario::Line& line = scenario_.lines[i];
      if (line.kind == Scenario::Line::Kind::Step) ++step;
      if (line.kind == Scenario::Line::Kind::Expect && line.clause.where.source)
        run.frames.at(step).expected.push_back(line.clause.where);
    }
    return run;
  }

  Finding finding(Verdict verdict, std::string message) const {
    return {scenario_.label, verdict, scenario_.where, std::move(message), {}, true};
  }

  Attempt as_attempt(const Outcome& outcome) const {
    return {{Obligation::Kind::Implied, scenario_.label, "there is no such run", scenario_.where,
             outcome.problem, scenario_.label},
            outcome.reply};
  }

  Finding shown_by(Run run) const {
    Finding result =
        finding(Verdict::Proved, "by a run of " + counted(run.frames.size() - 1, "step"));
    if (!scenario_.has_free_prefix) run.failure.clear();
    run.at_fault.clear();
    result.run = std::move(run);
    return result;
  }

  Outcome attempt(std::size_t lines) const {
    const System watched = following(system_, scenario_, lines);
    const Property& end = watched.properties.back();
    const std::size_t steps = steps_of(watched);
    std::optional<Trace> trace;
    Reply reply;
    Problem problem;
    const auto by_solver = [&](Work work) {
      std::optional<Unrolling> unrolling;
      problem = concatenated(initial_state(watched), Problem{{"the end", negation(end.formula)}});
      if (steps > 0) {
        unrolling.emplace(watched, steps,
                          mapped(watched.transitions, [](const Transition& t) { return &t; }));
        problem = concatenated(unrolling->problem(),
                               Problem{{"the end", negation(unrolling->at(steps, end.formula))}});
      }
      Solver solver(options_.resources);
      solver.limit_work(budgets::finite_unrolling);
      reply = {};
      if (has_only_elements(problem))
        reply.model = find_small_world(solver, problem, budgets::finite_sort_size);
      if (!reply.model)
        reply = answer_all({{"", problem, Effort::SmallModelsFirst, {}, work, true}},
                           options_.resources)[0];
      if (!reply.model) return;
      trace =
          unrolling ? unrolling->trace_in(*reply.model) : Trace{{state_in(*reply.model, watched)}};
      if (!replays(*trace, watched, premises_of(watched.initial), end)) trace.reset();
    };
    const auto by_simulation = [&](Work work) {
      find_runs_by_simulation(
          watched, {&end}, steps, options_.resources,
          [&](std::size_t, Trace found) { trace = std::move(found); }, work);
    };
    if (!scenario_.is_excluded) by_simulation(budgets::simulation_for_lemmas);
    if (!trace) by_solver(budgets::unrolling_for_claim);
    if (!trace && reply.answer != Answer::Unsat) by_simulation(budgets::simulation_for_claims);
    if (!trace) return {reply, std::nullopt, problem};
    return {reply, run_of(watched, *trace, lines)};
  }

  /// With only the properties that are proved.
  System system_;
  const Scenario& scenario_;
  CheckOptions options_;
};

}  // namespace

Finding judge_scenario(const System& system, const Scenario& scenario, const Proof& proof,
                       const CheckOptions& options, std::vector<Attempt>& attempts) {
  const Phase phase("scenarios");
  if (!scenario.obstacle.empty())
    return {scenario.label, Verdict::Unknown, scenario.where, scenario.obstacle};
  const ScenarioJudge judge(system, scenario, proof, options);
  if (scenario.is_excluded) return judge.excluded(proof, attempts);
  return scenario.has_free_prefix ? judge.reachable(attempts) : judge.scenario(attempts);
}

}  // namespace railproof
