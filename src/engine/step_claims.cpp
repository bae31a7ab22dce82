#include "engine/step_claims.h"

#include "engine/findings.h"
#include "logic/build.h"
#include "logic/generator.h"
#include "system/premises.h"

namespace railproof {
namespace {

const Generator monitors("monitor of a step claim");

// The case as a property: a flag that can only fall where the case fails.
System with_monitor(System system, const StepClaim& claim, const StepClaim::Case& which) {
  const Symbol flag = monitors.symbol("kept so far", {}, {Sort::boolean()});
  system.variables.push_back(flag);
  Term start = call(flag);
  if (which.transition) {
    Transition& step = system.transitions[*which.transition];
    append(step.arguments, which.further_arguments);
    step.changed.push_back(flag);
    step.effects.push_back(implication(which.formula, call(flag.primed())));
  } else {
    start = implication(which.formula, start);
  }
  system.initial.push_back({flag.name(), start});
  system.properties.push_back({{claim.label + "/" + which.name, call(flag), claim.where}, true});
  return system;
}

Finding refutation_of(const System& original, const StepClaim& claim, const StepClaim::Case& which,
                      Induction induction, const CheckOptions& options) {
  const System system = with_monitor(original, claim, which);
  const Property& flag = system.properties.back();
  std::vector<Obligation> obligations{initial_obligation(system, flag)};
  std::vector<const Transition*> breaking;
  if (which.transition) {
    breaking.push_back(&system.transitions[*which.transition]);
    obligations.push_back(
        preserved_obligation(system, flag, *breaking[0], premises_of(system.properties)));
  }
  const std::vector<Attempt> attempts = discharge(obligations, options.resources);
  if (std::ranges::none_of(attempts, &Attempt::is_refuted))
    return {flag.label, Verdict::Unknown, claim.where, "its counterexample was not found again"};
  induction.outcomes.push_back({false, attempts, {}, breaking});
  Finding finding = refute_properties(system, induction, {original.properties.size()},
                                      {.resources = options.resources, .depth = options.depth})[0]
                        .finding.value();
  if (!finding.run) return finding;
  finding.run->failure = which.failure;
  for (Run::Frame& frame : finding.run->frames) {
    std::erase_if(frame.state, [&](const Run::Field& field) {
      return field.name == system.variables.back().name();
    });
  }
  return finding;
}

}  // namespace

std::vector<Finding> failed_cases(const System& system, const StepClaim& claim,
                                  const std::vector<Attempt>& attempts, const Induction& induction,
                                  const CheckOptions& options) {
  std::vector<Finding> findings;
  for (std::size_t i = 0; i < attempts.size(); ++i) {
    if (attempts[i].is_proved()) continue;
    findings.push_back(attempts[i].is_refuted()
                           ? refutation_of(system, claim, claim.cases[i], induction, options)
                           : Finding{attempts[i].obligation.name, Verdict::Unknown, claim.where,
                                     why_undecided(attempts[i])});
  }
  if (findings.size() == 1 && attempts.size() == 1) findings[0].name = claim.label;
  return findings;
}

}  // namespace railproof
