#include "rail/plan/whole_plan.h"

#include <fmt/core.h>

#include "engine/bits/settle.h"
#include "rail/plan/encoding.h"
#include "rail/plan/interlocking.h"
#include "rail/plan/narration.h"
#include "support/text.h"

namespace railproof {
namespace {

// The actions and then one that is the accident, if they can all happen.
std::optional<std::vector<Action>> with_accident(const Plan& plan, std::vector<Action> run,
                                                 Hazard hazard) {
  Interlocking state(plan);
  for (const Action& action : run) {
    if (!state.allows(action) || state.perform(action)) return std::nullopt;
  }
  for (const Action& last : state.allowed_actions()) {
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
  for (const bits::Path::Step& step : path.steps) {
    const Action& action = run.emplace_back(encoding.actions[step.event]);
    if (action.onto && network.place_of(*action.onto).is_exit &&
        !encoding.machine.events[step.event].is_drastic)
      run.push_back({Action::Kind::Exit, network.passages[*action.onto].place});
  }
  for (std::size_t i = run.size(); i-- > 0;) {
    if (run[i].kind != Action::Kind::Exit) continue;
    std::vector<Action> shorter = run;
    shorter.erase(shorter.begin() + static_cast<std::ptrdiff_t>(i));
    if (with_accident(encoding.plan, shorter, hazard)) run = std::move(shorter);
  }
  return with_accident(encoding.plan, run, hazard).value_or(run);
}

}  // namespace

Finding finding_for_run(const Plan& plan, Hazard hazard, const std::vector<Action>& run) {
  std::optional<Run> told = narrate(plan, run, hazard);
  if (!told) return {to_string(hazard), Verdict::Unknown, {}, "a run to it could not be replayed"};
  const Span where = told->involved.at(0);
  return {to_string(hazard), Verdict::Violated, where,
          fmt::format("a run of {} ends in it", counted(run.size(), "event")), std::move(told)};
}

Result check_whole_plan(const Plan& plan, const Resources& resources) {
  Encoding encoding(plan);
  bits::Settlement found =
      settle(encoding.machine, encoding.goals, templates_for(encoding), resources);
  Result result;
  for (std::size_t i = 0; i < all_hazards.size(); ++i) {
    const Hazard hazard = all_hazards.at(i);
    Finding finding{to_string(hazard), found.proved[i] ? Verdict::Proved : Verdict::Unknown};
    if (found.paths[i]) {
      finding = finding_for_run(plan, hazard, actions_along(encoding, *found.paths[i], hazard));
    } else if (!found.proved[i]) {
      finding.message = "neither an invariant nor a run was found in time; raise --timeout";
    }
    result.properties.push_back(std::move(finding));
  }
  result.obligations = std::move(found.proof.obligations);
  result.inferred = std::move(found.proof.invariant);
  return result;
}

std::vector<std::optional<bool>> routes_that_can_run(const Plan& plan, const Resources& resources) {
  Encoding encoding(plan);
  const Network& network = plan.network;
  std::vector<bits::Goal> goals;
  for (Id id = 0; id < plan.routes.size(); ++id) {
    goals.push_back({.name = plan.route_names[id], .needs_path = false});
    const std::optional<Id> signal = plan.routes[id].signal;
    for (const Id passage : signal ? network.signals[*signal].passages : Ids()) {
      goals.back().dangers.push_back(encoding.machine.circuit.both(
          encoding.is_set(id), encoding.driver_at(network.passages[passage].place)));
    }
  }
  const bits::Settlement found =
      settle(encoding.machine, goals, templates_for(encoding), resources);
  return mapped(indices_below(goals.size()), [&](Id id) {
    return found.paths[id] || found.proved[id] ? std::optional(found.paths[id].has_value())
                                               : std::nullopt;
  });
}

}  // namespace railproof
