#include "engine/check.h"

#include <fmt/core.h>

#include <algorithm>

#include "engine/describe.h"
#include "engine/explain.h"
#include "engine/findings.h"
#include "engine/sanity.h"
#include "logic/build.h"
#include "system/premises.h"

namespace railproof {
namespace {

class Checker {
 public:
  Checker(const System& system, const CheckOptions& options)
      : system_(system), options_(options), resources_(options.resources) {}

  Result run() {
    result_.assumed = mapped(any_state(system_), &Premise::label);
    const std::optional<Structure> example = check_consistency(system_, resources_, result_);
    if (result_.verdict() != Verdict::Vacuous) check_definedness();
    if (result_.verdict() < Verdict::Unknown) {
      leave_properties_open();
    } else {
      check_properties();
      check_transitions(system_, example, resources_, result_);
    }
    list_obligations();
    return std::move(result_);
  }

 private:
  bool is_reported(const Property& property) const {
    return !options_.only || property.label == *options_.only;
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
      if (!is_reported(property)) continue;
      result_.properties.push_back({property.label, vacuous ? Verdict::Vacuous : Verdict::Unknown,
                                    property.where, vacuous ? "" : "the spec is ill-defined"});
    }
  }

  void check_properties() {
    const Induction induction = run_induction(system_, resources_);
    const auto reported = filtered(indices_below(system_.properties.size()), [&](std::size_t i) {
      return is_reported(system_.properties[i]);
    });
    result_.properties = judge_properties(system_, induction, reported, options_.depth, resources_);
    for (Finding& finding : result_.properties) {
      if (finding.verdict != Verdict::Proved || result_.faults.empty()) continue;
      finding.verdict = Verdict::Unknown;
      finding.message = "the spec was not shown to be well defined";
    }
    for (const Induction::Outcome& outcome : induction.outcomes) {
      for (const Attempt& attempt : outcome.attempts) warn_if_unconfirmed(attempt);
    }
    append(attempts_, options_.only
                          ? attempts_behind(*options_.only, induction.first_attempts, resources_)
                          : induction.first_attempts);
  }

  void list_obligations() {
    result_.obligations =
        mapped(attempts_, [&](const Attempt& a) { return a.summary(options_.with_fragments); });
    if (options_.explain && result_.verdict() == Verdict::Proved)
      explain(system_, attempts_, resources_, result_);
  }

  const System& system_;
  const CheckOptions& options_;
  const Resources& resources_;
  std::vector<Attempt> attempts_;
  Result result_;
};

}  // namespace

Result check(const System& system, const CheckOptions& options) {
  return Checker(system, options).run();
}

}  // namespace railproof
