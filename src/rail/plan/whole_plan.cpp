// Decides the hazards of a plan by ever more general means:
//
// 1. Trial runs, which find most faults of a table at once.
// 2. Induction with the lemmas of route locking, which proves most sound tables at once.
// 3. Random simulation, Houdini with further candidates, and IC3.
//
// So far a run ends at its first accident, which is enough to show a plan safe as a whole. If it is
// not, a hazard may be hidden behind another. So those that are left are decided again, with runs
// that go on after an accident.

#include "rail/plan/whole_plan.h"

#include <fmt/core.h>

#include "engine/bits/aiger.h"
#include "engine/bits/decide.h"
#include "engine/evidence.h"
#include "engine/witness.h"
#include "rail/plan/encoding.h"
#include "rail/plan/interlocking.h"
#include "rail/plan/narration.h"
#include "rail/plan/route_locking.h"
#include "support/progress.h"
#include "support/text.h"

namespace railproof {
namespace {

// The actions and then one that is the accident, if they can all happen.
std::optional<std::vector<Action>> with_accident(const Plan& plan, std::vector<Action> run,
                                                 Hazard hazard) {
  Interlocking state(plan);
  for (const Action& action : run) {
    if (!state.allows(action)) return std::nullopt;
    state.perform(action);
  }
  for (const Action& last : concatenated(state.allowed_actions(), state.train_actions(true))) {
    const auto accident = Interlocking(state).perform(last);
    if (accident && accident->hazard == hazard)
      return concatenated(std::move(run), std::array{last});
  }
  return std::nullopt;
}

// In the encoding a train vanishes at an exit. Here it leaves, if the rest of the run needs that.
std::vector<Action> actions_along(const Encoding& encoding, const bits::Path& path, Hazard hazard) {
  const Network& network = encoding.plan.network;
  std::vector<Action> run;
  Interlocking state(encoding.plan);
  const auto take = [&](const Action& action) {
    if (!state.allows(action)) return;
    run.push_back(action);
    state.perform(action);
  };
  for (const bits::Path::Step& step : path.steps) {
    take(encoding.actions[step.event]);
    for (const Id place : mapped(state.trains(), &Interlocking::Train::front)) {
      if (network.places[place].is_exit) take({Action::Kind::Exit, place});
    }
  }
  for (std::size_t i = run.size(); i-- > 0 && !is_interrupted();) {
    if (run[i].kind != Action::Kind::Exit) continue;
    std::vector<Action> shorter = run;
    shorter.erase(shorter.begin() + static_cast<std::ptrdiff_t>(i));
    if (with_accident(encoding.plan, shorter, hazard)) run = std::move(shorter);
  }
  return with_accident(encoding.plan, run, hazard).value_or(run);
}

// The events of the machine that the actions are. A train that leaves or collides makes none.
std::shared_ptr<const Witness> events_behind(const Encoding& encoding,
                                             const std::vector<Action>& run) {
  const bits::Machine& machine = encoding.machine;
  Witness witness{{{}}};
  std::map<std::uint32_t, bool> state;
  Valuation now(machine.circuit);
  for (const Action& action : run) {
    now.clear();
    for (const auto& [bit, value] : state) now.set(bit, value);
    Witness::Frame& frame = witness.frames.emplace_back();
    for (std::size_t i = 0; i < machine.events.size() && frame.event.empty(); ++i) {
      if (encoding.actions[i] != action || !now[machine.events[i].guard]) continue;
      frame.event = machine.events[i].name;
      for (const auto& [bit, value] : machine.events[i].updates) state[bit] = now[value];
    }
  }
  return std::make_shared<const Witness>(std::move(witness));
}

/// A plan's machine with the lemmas of route locking.
struct Model {
  Model(const Plan& plan, bool goes_on)
      : encoding(plan, goes_on), lemmas(add_route_locking(encoding)) {}

  bits::Templates templates() {
    bits::Templates all = templates_for(encoding);
    append(all.atoms, concatenated(lemmas.expected, lemmas.possible));
    return all;
  }

  Encoding encoding;
  bits::Candidates lemmas;
};

class HazardDecider {
 public:
  HazardDecider(const Plan& plan, AccidentRuns runs, const Resources& resources)
      : plan_(plan), resources_(resources), runs_(std::move(runs)) {}

  Result decide() {
    if (!is_safe_as_a_whole()) {
      proved_.clear();
      proof_ = {};
      Model& model = model_.emplace(plan_, true);
      if (!runs_.empty()) search(model, {.work = budgets::further_hazard});
    }
    Result result{.properties = mapped(all_hazards, [&](Hazard h) { return finding_for(h); })};
    result.obligations = std::move(proof_.obligations);
    result.inferred = std::move(proof_.invariant);
    if (resources_.keeps_evidence) add_evidence(model_.value().encoding, result);
    return result;
  }

 private:
  void add_evidence(const Encoding& encoding, Result& result) const {
    for (const auto& [hazard, actions] : runs_) {
      if (std::optional<Run>& run = result.properties[index_of(all_hazards, hazard)].run)
        run->witness = events_behind(encoding, actions);
    }
    Evidence::Circuit circuit{encoding.machine, encoding.goals};
    if (!proved_.empty()) {
      circuit.proofs.emplace_back(mapped(proved_, [](Hazard h) { return to_string(h); }),
                                  proof_.argument);
    }
    result.evidence = evidence_of_circuit(std::move(circuit));
  }

  bool is_safe_as_a_whole() {
    if (runs_.size() == all_hazards.size()) return false;
    if (!runs_.empty()) {  // A run with one accident says more than one with two.
      Model model(plan_, false);
      search(model, {.work = budgets::further_hazard, .only_simulates = true});
      return false;
    }
    Model& model = model_.emplace(plan_, false);
    if (auto proof = bits::prove_by_induction(model.encoding.machine, model.encoding.goals,
                                              model.lemmas, resources_)) {
      proof_ = std::move(*proof);
      proved_.assign(all_hazards.begin(), all_hazards.end());
      return true;
    }
    search(model, {.stops_at_path = true});
    // No event is left out of a run for the sake of a collision, so that alone may stay open.
    return contains(proved_, Hazard::Derailment) && contains(proved_, Hazard::RunThrough);
  }

  void search(Model& model, const bits::Limits& limits) {
    const auto open = filtered(all_hazards, [&](Hazard h) { return !runs_.contains(h); });
    if (open.empty()) return;
    const auto goals =
        mapped(open, [&](Hazard h) { return model.encoding.goals[index_of(all_hazards, h)]; });
    bits::Outcomes found =
        bits::decide(model.encoding.machine, goals, model.templates(), resources_, limits);
    for (std::size_t i = 0; i < open.size(); ++i) {
      if (found.paths[i]) runs_[open[i]] = actions_along(model.encoding, *found.paths[i], open[i]);
      if (found.proved[i]) proved_.push_back(open[i]);
    }
    proof_ = std::move(found.proof);
  }

  Finding finding_for(Hazard hazard) const {
    if (runs_.contains(hazard)) return finding_for_run(plan_, hazard, runs_.at(hazard));
    if (contains(proved_, hazard)) return {to_string(hazard), Verdict::Proved};
    return {to_string(hazard),
            Verdict::Unknown,
            {},
            runs_.empty() ? "the hazards were not all decided in time; raise --timeout"
                          : "the plan has another accident, and only a short search was made for "
                            "this one; mend that first, or raise --effort"};
  }

  const Plan& plan_;
  const Resources& resources_;
  AccidentRuns runs_;
  std::vector<Hazard> proved_;
  bits::Confirmation proof_;
  /// The one that the proof is about.
  std::optional<Model> model_;
};

}  // namespace

Finding finding_for_run(const Plan& plan, Hazard hazard, const std::vector<Action>& run) {
  std::optional<Run> told = narrate(plan, run, hazard);
  if (!told) return {to_string(hazard), Verdict::Unknown, {}, "a run to it could not be replayed"};
  const Span where = told->involved.at(0);
  return {to_string(hazard), Verdict::Violated, where,
          fmt::format("a run of {} ends in it", counted(run.size(), "event")), std::move(told)};
}

Result check_whole_plan(const Plan& plan, const Trials& trials, const Resources& resources) {
  return HazardDecider(plan, trials.accidents, resources).decide();
}

Result check_whole_plan(const Plan& plan, const Resources& resources) {
  return check_whole_plan(plan, run_trials(plan), resources);
}

std::vector<Warning> routes_that_never_run(const Plan& plan, const Trials& trials,
                                           const Resources& resources) {
  const Ids doubted = filtered(indices_below(plan.routes.size()), [&](Id id) {
    return !trials.has_run[id] && plan.routes[id].signal && !plan.routes[id].is_assumed;
  });
  if (doubted.empty()) return {};
  Model model(plan, false);
  Encoding& encoding = model.encoding;
  const auto goals = mapped(doubted, [&](Id id) {
    bits::Goal goal{.name = plan.route_names[id], .needs_path = false};
    for (const Id passage : plan.network.signals[*plan.routes[id].signal].passages) {
      goal.dangers.push_back(encoding.machine.circuit.both(
          encoding.is_set(id), encoding.driver_at(plan.network.passages[passage].place)));
    }
    return goal;
  });
  const bits::Outcomes found = bits::decide(encoding.machine, goals, model.templates(), resources,
                                            {.work = budgets::further_hazard});
  std::vector<Warning> warnings;
  for (std::size_t i = 0; i < doubted.size(); ++i) {
    if (found.paths[i]) continue;
    warnings.push_back(
        {"route-never-runs",
         fmt::format("{} {} be set for a train at its signal", plan.route_names[doubted[i]],
                     found.proved[i] ? "can never" : "was not shown to"),
         plan.routes[doubted[i]].where});
  }
  return warnings;
}

std::string as_aiger(const Plan& plan) {
  Encoding encoding(plan);
  std::vector<Wire> dangers;
  for (const bits::Goal& goal : encoding.goals) append(dangers, goal.dangers);
  const Wire any_hazard = encoding.machine.circuit.any(dangers);
  return bits::as_aiger(std::move(encoding.machine), {{"hazard", any_hazard}}).bytes;
}

}  // namespace railproof
