#include "engine/contracts.h"

#include "support/parallel.h"
#include "system/premises.h"

namespace railproof {
namespace {

std::string outermost(const std::string& component) {
  return component.substr(0, component.find('.'));
}

class ContractTracer {
 public:
  ContractTracer(const System& system, const Contract& contract, const Resources& resources)
      : system_(system), contract_(contract), solver_(resources) {
    const auto claim = std::ranges::find(system.claims, contract.label, &StepClaim::label);
    if (claim != system.claims.end()) event_ = &claim->cases.at(0);
    for (const Property& property : system.properties) {
      const bool is_own = outermost(property.component) == outermost(contract.assumed_by);
      (is_own ? own_ : foreign_).push_back(property.label);
      if (is_own || property.component.empty()) conclusions_.push_back(property.label);
    }
  }

  ContractResult trace(const std::vector<Attempt>& attempts) {
    ContractResult result{contract_};
    for (const Attempt& attempt : attempts) {
      const std::string& property = attempt.obligation.property;
      if (attempt.reply.method == Decision::Method::Syntax) continue;

      if (property == contract_.label) {
        for (const std::string& label : attempt.leaned_on(solver_, true)) {
          if (label != property && (contains(own_, label) || contains(foreign_, label)))
            add_once(result.rests_on, label);
        }
      } else if (contains(conclusions_, property) && !contains(result.carries, property) &&
                 needs_assumption(attempt)) {
        result.carries.push_back(property);
      }
    }
    return result;
  }

 private:
  // It is proved again without the other components' invariants, which might stand in for it.
  bool needs_assumption(Attempt local) {
    Problem& problem = local.obligation.problem;
    std::erase_if(problem,
                  [&](const Premise& premise) { return contains(foreign_, premise.label); });
    if (event_ != nullptr) {
      if (local.obligation.transition != &system_.transitions[*event_->transition]) return false;
      problem.insert(problem.begin(), {contract_.label, event_->formula});
    }
    local.reply = solver_.with_fresh_time().ask({"", problem, Effort::Least});
    return local.is_proved() && contains(local.leaned_on(solver_, true), contract_.label);
  }

  const System& system_;
  const Contract& contract_;
  Solver solver_;
  const StepClaim::Case* event_ = nullptr;
  std::vector<std::string> own_;
  std::vector<std::string> foreign_;
  std::vector<std::string> conclusions_;
};

}  // namespace

std::vector<ContractResult> trace_contracts(const System& system,
                                            const std::vector<Attempt>& attempts,
                                            const Resources& resources) {
  std::vector<ContractResult> results(system.contracts.size());
  parallel_for(results.size(), resources.jobs, [&](std::size_t i) {
    results[i] = ContractTracer(system, system.contracts[i], resources).trace(attempts);
  });
  return results;
}

}  // namespace railproof
