#include "engine/check.h"

#include <fmt/core.h>

#include <algorithm>

#include "engine/contracts.h"
#include "engine/describe.h"
#include "engine/explain.h"
#include "engine/findings.h"
#include "engine/sanity.h"
#include "engine/step_claims.h"
#include "logic/build.h"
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
    if (result_.verdict() != Verdict::Vacuous) check_definedness();
    if (result_.verdict() < Verdict::Unknown) {
      leave_properties_open();
    } else {
      check_properties();
      check_transitions(system_, example, resources_, result_);
      check_time(system_, resources_, result_);
    }
    list_obligations();
    return std::move(result_);
  }

 private:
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

  // No more than is needed to let another system inherit from this one.
  bool proves_everything() {
    check_definedness();
    return result_.faults.empty() && establish().proves_all() && refines();
  }

  void warn_if_unconfirmed(const Attempt& attempt) {
    if (!attempt.is_proved() || !attempt.reply.single_configuration) return;
    result_.warnings.push_back(
        {"single-configuration",
         fmt::format("the nonlinear proof of {} was found by one solver configuration, and no "
                     "other could decide it",
                     attempt.obligation.name),
         attempt.obligation.where});
  }

  void check_definedness() {
    attempts_ = discharge(definedness_obligations(system_), resources_);
    for (const Attempt& attempt : attempts_) {
      warn_if_unconfirmed(attempt);
      const Obligation& obligation = attempt.obligation;
      const auto is_same_place = [&](const Finding& fault) {
        return fault.where.position() == obligation.where.position() && fault.run;
      };
      if (attempt.is_proved() || std::ranges::any_of(result_.faults, is_same_place)) continue;
      Finding fault{obligation.name, Verdict::IllDefined, obligation.where, obligation.description};
      if (attempt.is_refuted()) {
        fault.run =
            describe_undefined(system_, simplest_model(attempt, resources_), obligation.transition,
                               negation(obligation.problem.back().formula));
      } else {
        fault.verdict = Verdict::Unknown;
        fault.message += "; " + why_undecided(attempt);
      }
      result_.faults.push_back(std::move(fault));
    }
  }

  void leave_properties_open() {
    const bool vacuous = result_.verdict() == Verdict::Vacuous;
    for (const Property& property : system_.properties) {
      if (!is_reported(property.label) || is_quiet(property)) continue;
      result_.properties.push_back({property.label, vacuous ? Verdict::Vacuous : Verdict::Unknown,
                                    property.where, vacuous ? "" : "the spec is ill-defined"});
    }
  }

  bool refines() const {
    for (std::size_t i = 0; i < claims_.size(); ++i) {
      if (system_.claims[i].kind == Obligation::Kind::Refinement)
        return std::ranges::all_of(claims_[i], &Attempt::is_proved);
    }
    return true;
  }

  // A run that reads as one of a proved abstraction has its properties. The proof of that reading
  // may itself lean on them in the state before a step, by induction over the run.
  Induction establish() {
    claims_ = attempt_claims(system_, resources_);
    if (system_.abstraction && refines()) {
      Induction induction = run_induction(system_, resources_, true);
      const CheckOptions whole{resources_};
      Checker abstract(*system_.abstraction->system, whole);
      if (induction.proves_all() && abstract.proves_everything()) {
        inherit_from(abstract);
        return record(std::move(induction));
      }
    }
    return record(run_induction(system_, resources_));
  }

  void inherit_from(const Checker& abstract) {
    inherits_ = true;
    append(result_.warnings, abstract.result_.warnings);
    for (Attempt attempt : concatenated(abstract.attempts_, abstract.inherited_attempts_)) {
      const bool is_own = inherited_attempts_.size() < abstract.attempts_.size();
      if (is_own) attempt.obligation.name.insert(0, system_.abstraction->name + ":");
      inherited_attempts_.push_back(std::move(attempt));
    }
  }

  Induction record(Induction induction) {
    std::vector<Attempt> attempts = induction.first_attempts;
    for (const Induction::Outcome& outcome : induction.outcomes) {
      for (const Attempt& attempt : outcome.attempts) warn_if_unconfirmed(attempt);
    }
    for (const std::vector<Attempt>& cases : claims_) {
      for (const Attempt& attempt : cases) warn_if_unconfirmed(attempt);
      append(attempts, cases);
    }
    const bool narrows = options_.only && !system_.abstraction;
    append(attempts_, narrows ? attempts_behind(*options_.only, attempts, resources_) : attempts);
    return induction;
  }

  void report_properties(const Induction& induction) {
    const auto reported = filtered(indices_below(system_.properties.size()), [&](std::size_t i) {
      const Property& property = system_.properties[i];
      const bool has_failed = !induction.outcomes[i].proved;
      // A refinement is of no use without the lemmas that it brought.
      if (has_failed && property.origin == Property::Origin::Generated && reports_refinement())
        return true;
      return is_reported(property.label) && (options_.only || !is_quiet(property) || has_failed);
    });
    result_.properties = judge_properties(system_, induction, reported, options_.depth, resources_);
    for (std::size_t k = 0; k < reported.size(); ++k) {
      if (inherits_ && system_.properties[reported[k]].origin == Property::Origin::Inherited)
        result_.properties[k].message = "carried over from " + system_.abstraction->name;
    }
    for (std::size_t i = 0; i < claims_.size(); ++i) {
      if (!is_reported(system_.claims[i].label)) continue;
      append(result_.properties, judge_claim(system_, system_.claims[i], claims_[i], induction,
                                             options_.depth, resources_));
    }
  }

  void check_properties() {
    report_properties(establish());
    for (Finding& finding : result_.properties) {
      if (finding.verdict != Verdict::Proved || result_.faults.empty()) continue;
      finding.verdict = Verdict::Unknown;
      finding.message = "the spec was not shown to be well defined";
    }
    if (result_.verdict() == Verdict::Proved && !options_.only)
      result_.contracts = trace_contracts(system_, attempts_, resources_);
  }

  void list_obligations() {
    result_.obligations =
        mapped(concatenated(attempts_, inherited_attempts_),
               [&](const Attempt& a) { return a.summary(options_.with_fragments); });
    if (options_.explain && result_.verdict() == Verdict::Proved)
      explain(system_, attempts_, resources_, result_);
  }

  const System& system_;
  const CheckOptions& options_;
  const Resources& resources_;
  std::vector<Attempt> attempts_;
  ClaimAttempts claims_;
  bool inherits_ = false;
  /// Those on the abstractions.
  std::vector<Attempt> inherited_attempts_;
  Result result_;
};

}  // namespace

Result check(const System& system, const CheckOptions& options) {
  Result result = Checker(system, options).run();
  result.warnings = concatenated(system.warnings, result.warnings);
  return result;
}

}  // namespace railproof
