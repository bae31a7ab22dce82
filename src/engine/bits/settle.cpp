#include "engine/bits/settle.h"

#include "engine/bits/lemma_base.h"
#include "engine/bits/reachability.h"
#include "engine/bits/shortening.h"

namespace railproof::bits {

Settlement settle(Machine& machine, const std::vector<Goal>& goals, const Templates& templates,
                  const Resources& resources) {
  Context context;
  context.stop_after(resources.timeout_seconds);
  Simulation simulation = simulate(machine, goals, templates, context);
  Settlement result{std::vector<bool>(goals.size()), std::move(simulation.paths)};
  if (std::ranges::all_of(result.paths, &std::optional<Path>::has_value)) return result;

  LemmaBase base(machine, context);
  base.add(simulation.survivors);

  std::vector<std::size_t> safe;
  // Each goal gets the whole time, so with many goals only a few may use it up.
  constexpr std::size_t most_time_outs = 3;
  std::size_t time_outs = 0;
  for (std::size_t i = 0; i < goals.size() && time_outs < most_time_outs; ++i) {
    if (result.paths[i]) continue;
    context.stop_after(resources.timeout_seconds);
    if (base.excludes(goals[i])) {
      safe.push_back(i);
      continue;
    }
    const Wire danger = machine.circuit.any(goals[i].dangers);
    const std::optional<std::vector<Wire>> known = base.all_inductive();
    const Reachability found = known ? reach(machine, context, danger, *known) : Reachability();
    if (found.path)
      result.paths[i] = shortened(machine, mapped(found.path->steps, &Path::Step::event), danger);
    if (!found.path && !found.lemmas) ++time_outs;
    if (!found.lemmas) continue;
    base.add(*found.lemmas);
    if (base.excludes(goals[i])) safe.push_back(i);
  }
  if (safe.empty()) return result;

  context.stop_after(resources.timeout_seconds);
  const std::vector<Goal> claimed = mapped(safe, [&](std::size_t i) { return goals[i]; });
  PropositionalSolver z3(context);
  result.proof = confirm(z3, machine, claimed, base.certificate(), "");
  for (const std::size_t i : safe) result.proved[i] = result.proof.holds();
  return result;
}

}  // namespace railproof::bits
