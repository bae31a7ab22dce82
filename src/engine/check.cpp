#include "engine/check.h"

#include <algorithm>

#include "engine/contracts.h"
#include "engine/describe.h"
#include "engine/evidence.h"
#include "engine/explain.h"
#include "engine/findings.h"
#include "engine/proof.h"
#include "engine/sanity.h"
#include "engine/scenarios.h"
#include "engine/step_claims.h"
#include "logic/build.h"
#include "support/statistics.h"
#include "system/premises.h"

namespace railproof {
namespace {

class Checker {
 public:
  Checker(const System& system, const CheckOptions& options)
      : system_(system), options_(options), resources_(options.resources) {}

  Result run() {
    result_.assumed =
        concatenated(mapped(any_state(system_), &Premise::label), system_.assumed_of_events);
    const std::optional<Structure> example = check_consistency(system_, resources_, result_);
    if (result_.verdict() == Verdict::Vacuous) {
      leave_all_open(Verdict::Vacuous, "");
      return with_evidence(nullptr, example);
    }
    const Proof proof(system_, resources_);
    report_definedness(proof.definedness().first_attempts);
    if (proof.is_ill_defined()) {
      leave_all_open(Verdict::Unknown, "the spec is ill-defined");
    } else {
      report_properties(proof);
      report_claims(proof);
      report_scenarios(proof);
      check_transitions(system_, example, resources_, result_);
      check_time(system_, resources_, result_);
    }
    report_attempts(proof);
    return with_evidence(&proof, example);
  }

 private:
  Result with_evidence(const Proof* proof, const std::optional<Structure>& example) {
    if (!resources_.keeps_evidence) return std::move(result_);
    Evidence evidence = evidence_of_system(system_, proof, scenario_attempts_, result_, options_);
    evidence.start = example;
    result_.evidence = std::make_shared<const Evidence>(std::move(evidence));
    return std::move(result_);
  }

  bool is_reported(const std::string& label) const {
    return !options_.only || label == *options_.only;
  }

  bool reports_refinement() const {
    return std::ranges::any_of(system_.claims, [&](const StepClaim& claim) {
      return claim.kind == Obligation::Kind::Refinement && is_reported(claim.label);
    });
  }

  static bool is_quiet(const Property& property) {
    return !property.is_safety && property.origin != Property::Origin::Written;
  }

  void add(Finding finding) {
    options_.on_settled(finding);
    result_.properties.push_back(std::move(finding));
  }

  void leave_all_open(Verdict verdict, const std::string& message) {
    for (const Property& property : system_.properties) {
      if (is_reported(property.label) && (options_.only || !is_quiet(property)))
        add({property.label, verdict, property.where, message});
    }
    for (const StepClaim& claim : system_.claims) {
      if (options_.only == claim.label) add({claim.label, verdict, claim.where, message});
    }
    for (const Scenario& scenario : system_.scenarios) {
      if (is_reported(scenario.label))
        add({scenario.label, verdict, scenario.where, message, {}, true});
    }
  }

  void report_definedness(const std::vector<Attempt>& attempts) {
    for (const Attempt& attempt : attempts) {
      const Obligation& obligation = attempt.obligation;
      const auto is_same_place = [&](const Finding& fault) {
        return fault.where.position() == obligation.where.position() && fault.run;
      };
      if (attempt.is_proved() || std::ranges::any_of(result_.faults, is_same_place)) continue;
      Finding fault{obligation.name, Verdict::IllDefined, obligation.where, obligation.description};
      if (attempt.is_refuted()) {
        fault.run =
            describe_state(system_, simplest_model(attempt, resources_), obligation.transition,
                           negation(obligation.problem.back().formula));
      } else {
        fault.verdict = Verdict::Unknown;
        fault.message += "; " + why_undecided(attempt);
      }
      result_.faults.push_back(std::move(fault));
    }
  }

  void report_properties(const Proof& proof) {
    const auto reported = filtered(indices_below(system_.properties.size()), [&](std::size_t i) {
      const Property& property = system_.properties[i];
      const bool has_failed = !proof.induction().outcomes[i].proved;
      // A refinement is of no use without the lemmas that it brought.
      if (has_failed && property.origin == Property::Origin::Generated && reports_refinement())
        return true;
      return is_reported(property.label) && (options_.only || !is_quiet(property) || has_failed);
    });
    for (const std::size_t i : reported) {
      if (proof.induction().outcomes[i].proved) options_.on_settled(proof.property_finding(i));
    }
    auto refutations = refute_properties(system_, proof.induction(), reported, options_);
    for (std::size_t k = 0; k < reported.size(); ++k)
      add(refutations[k].applied_to(proof.property_finding(reported[k])));
  }

  void report_claims(const Proof& proof) {
    for (std::size_t i = 0; i < system_.claims.size(); ++i) {
      const StepClaim& claim = system_.claims[i];
      if (!is_reported(claim.label)) continue;
      const std::vector<Finding> failures =
          failed_cases(system_, claim, proof.claim(i).first_attempts, proof.induction(), options_);
      if (failures.empty()) add(proof.claim_finding(i));
      for (const Finding& failure : failures) add(failure);
    }
  }

  void report_scenarios(const Proof& proof) {
    for (const Scenario& scenario : system_.scenarios) {
      if (is_reported(scenario.label))
        add(judge_scenario(system_, scenario, proof, options_, scenario_attempts_));
    }
  }

  void report_attempts(const Proof& proof) {
    const Phase phase("explanation");
    const std::vector<Attempt> attempts = proof.attempts(options_.only);
    for (const Attempt& attempt :
         concatenated(scenario_attempts_, attempts, proof.inherited_attempts())) {
      result_.obligations.push_back(attempt.summary(options_.with_fragments));
      if (!attempt.is_proved() || !attempt.reply.single_configuration) continue;
      result_.warnings.push_back(
          {"single-configuration",
           fmt::format("the nonlinear proof of {} was found by one solver configuration, and no "
                       "other could decide it",
                       attempt.obligation.name),
           attempt.obligation.where});
    }
    if (result_.verdict() != Verdict::Proved) return;
    if (!options_.only) result_.contracts = trace_contracts(system_, attempts, resources_);
    if (options_.explain) explain(system_, attempts, resources_, result_);
  }

  const System& system_;
  const CheckOptions& options_;
  const Resources& resources_;
  std::vector<Attempt> scenario_attempts_;
  Result result_;
};

}  // namespace

Result check(const System& system, const CheckOptions& options) {
  Result result = Checker(system, options).run();
  result.warnings = concatenated(system.warnings, result.warnings);
  return result;
}

}  // namespace railproof
