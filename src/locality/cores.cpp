#include "locality/cores.h"

#include <map>

#include "logic/build.h"
#include "solver/ground_solver.h"
#include "support/budgets.h"

namespace railproof {

std::vector<std::size_t> needed_premises(Context& context, const Problem& problem,
                                         const Decision& decision, bool minimal) {
  if (decision.method == Decision::Method::QuantifierEngine) return indices_below(problem.size());
  std::map<std::size_t, std::vector<Term>> instances;
  for (const Instance& instance : decision.instances) {
    instances[instance.premise].push_back(instance.formula);
  }
  std::vector<std::size_t> kept = mapped(instances, [](const auto& entry) { return entry.first; });
  if (decision.method == Decision::Method::Syntax) return kept;

  GroundSolver solver(context);
  const auto part = [&](std::size_t premise) { return conjunction(instances.at(premise)); };
  const auto narrow_to = [&](const std::vector<std::size_t>& premises) {
    if (solver.check(budgets::unsat_core, mapped(premises, part)) != Answer::Unsat) return;
    if (solver.is_unconfirmed()) return;
    kept = filtered(premises, [&](std::size_t i) { return contains(solver.core(), part(i)); });
  };
  narrow_to(kept);
  for (const std::size_t candidate : minimal ? kept : std::vector<std::size_t>()) {
    if (contains(kept, candidate)) narrow_to(without(kept, candidate));
  }
  return kept;
}

std::vector<std::size_t> minimal_conflict(Context& context, const Problem& unsatisfiable) {
  std::vector<std::size_t> kept = indices_below(unsatisfiable.size());
  for (std::size_t candidate = kept.size(); candidate-- > 0;) {
    if (!contains(kept, candidate)) continue;
    const std::vector<std::size_t> rest = without(kept, candidate);
    const Problem problem = mapped(rest, [&](std::size_t i) { return unsatisfiable[i]; });
    const Decision decision = decide(context, problem, Effort::Least);
    if (decision.answer != Answer::Unsat) continue;
    kept = mapped(needed_premises(context, problem, decision, false),
                  [&](std::size_t i) { return rest[i]; });
  }
  return kept;
}

}  // namespace railproof
