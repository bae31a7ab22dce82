#include "engine/explain.h"

#include "support/parallel.h"
#include "system/premises.h"

namespace railproof {

void explain(const System& system, const std::vector<Attempt>& attempts, const Resources& resources,
             Result& result) {
  const auto clauses =
      mapped(concatenated(invariant_state(system), premises_of(system.initial)), &Premise::label);
  std::vector<std::vector<std::string>> used(attempts.size());
  parallel_for(attempts.size(), resources.jobs, [&](std::size_t i) {
    Solver solver(resources);
    for (const std::string& premise : attempts[i].leaned_on(solver, true)) {
      const std::string label = premise.substr(0, premise.rfind(after_the_step));
      if (contains(clauses, label)) add_once(used[i], label);
    }
  });

  // A lemma that serves only its own proof is of no use.
  std::vector<std::string> unused = mapped(any_state(system), &Premise::label);
  for (const Property& property : system.properties) {
    if (!property.is_safety) unused.push_back(property.label);
  }
  for (std::size_t i = 0; i < attempts.size(); ++i) {
    for (const std::string& label : without(used[i], attempts[i].obligation.property))
      std::erase(unused, label);
    result.obligations.at(i).used = std::move(used[i]);
  }
  result.unused = std::move(unused);
}

}  // namespace railproof
