// Safety of a machine with many small events. Random simulation finds the shallow faults and weeds
// out false candidates; Houdini finds the inductive ones among the rest; IC3 starts from those, and
// finds what they lack or a run. None of the three is trusted: Z3 confirms the final induction.

#include "engine/bits/decide.h"

#include "engine/bits/houdini.h"
#include "engine/bits/ic3.h"
#include "engine/bits/shortening.h"

namespace railproof::bits {
namespace {

// One question about all dangers of a large machine would need all its lemmas at once.
std::vector<Goal> in_parts(const std::vector<Goal>& goals) {
  constexpr std::size_t most = 4 * budgets::requirements_per_solver;
  std::vector<Goal> parts;
  for (const Goal& goal : goals) {
    if (goal.dangers.size() <= most) parts.push_back(goal);
    for (std::size_t i = 0; goal.dangers.size() > most && i < goal.dangers.size(); ++i) {
      if (i % most == 0) parts.push_back({goal.name + "/" + std::to_string(i / most + 1)});
      parts.back().dangers.push_back(goal.dangers[i]);
    }
  }
  return parts;
}

}  // namespace

Outcomes decide(Machine& machine, const std::vector<Goal>& goals, const Templates& templates,
                const Resources& resources, const Limits& limits) {
  Context context;
  const auto renew = [&] {
    context.stop_after(resources.timeout_seconds);
    context.limit_work(limits.work);
  };
  renew();
  Simulation simulation = simulate(machine, goals, templates, context);
  Outcomes result{std::vector<bool>(goals.size()), std::move(simulation.paths)};
  const auto is_done = [&] {
    const auto found = static_cast<std::size_t>(
        std::ranges::count_if(result.paths, &std::optional<Path>::has_value));
    return found == goals.size() || (limits.stops_at_path && found > 0);
  };
  if (limits.only_simulates || is_done()) return result;

  Houdini houdini(machine, context);
  houdini.add(simulation.survivors);
  std::vector<std::size_t> safe;
  std::size_t time_outs = 0;
  for (std::size_t i = 0;
       i < goals.size() && time_outs < budgets::most_goals_given_up && !is_done(); ++i) {
    if (result.paths[i]) continue;
    renew();
    if (houdini.excludes(goals[i])) {
      safe.push_back(i);
      continue;
    }
    const Wire danger = machine.circuit.any(goals[i].dangers);
    const std::optional<std::vector<Wire>> known = houdini.all_inductive();
    const Ic3Outcome found = known ? run_ic3(machine, context, danger, *known) : Ic3Outcome();
    if (found.path)
      result.paths[i] = shortened(machine, mapped(found.path->steps, &Path::Step::event), danger);
    if (!found.path && !found.lemmas) ++time_outs;
    if (!found.lemmas) continue;
    houdini.add(*found.lemmas);
    renew();
    if (houdini.excludes(goals[i])) safe.push_back(i);
  }
  if (safe.empty()) return result;
  result.proof = confirm(resources, machine, mapped(safe, [&](std::size_t i) { return goals[i]; }),
                         houdini.certificate());
  for (const std::size_t i : safe) result.proved[i] = result.proof.holds();
  return result;
}

std::optional<Confirmation> prove_by_induction(Machine& machine, const std::vector<Goal>& goals,
                                               const Candidates& candidates,
                                               const Resources& resources) {
  Context context;
  context.stop_after(resources.timeout_seconds);
  constexpr std::size_t batch = 4 * budgets::requirements_per_solver;
  Houdini houdini(machine, context, batch, resources.jobs);
  houdini.add_expected(candidates.expected);
  houdini.add(candidates.possible);
  const std::vector<Goal> parts = in_parts(goals);
  if (!std::ranges::all_of(parts, [&](const Goal& goal) { return houdini.excludes(goal); }))
    return std::nullopt;
  Confirmation proof = confirm(resources, machine, parts, houdini.certificate());
  return proof.holds() ? std::optional(std::move(proof)) : std::nullopt;
}

}  // namespace railproof::bits
