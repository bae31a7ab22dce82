#include "engine/check.h"

#include <fmt/core.h>

#include <algorithm>

#include "engine/describe.h"
#include "engine/induction.h"
#include "engine/sanity.h"
#include "logic/build.h"
#include "support/parallel.h"
#include "support/text.h"
#include "system/premises.h"

namespace railproof {
namespace {

class Checker {
 public:
  Checker(const System& system, const CheckOptions& options)
      : system_(system), options_(options), resources_(options.resources) {}

  Result run() {
    result_.assumed = mapped(any_state(system_), &Premise::label);
    check_consistency(system_, resources_, result_);
    if (result_.verdict() != Verdict::Vacuous) check_definedness();
    if (result_.verdict() < Verdict::Unknown) {
      leave_properties_open();
    } else {
      check_properties();
      check_transitions(system_, resources_, result_);
    }
    return std::move(result_);
  }

 private:
  bool is_reported(const Property& property) const {
    return !options_.only || property.label == *options_.only;
  }

  void record(const Attempt& attempt) {
    result_.obligations.push_back(attempt.summary(options_.with_fragments));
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
    for (const Attempt& attempt : discharge(definedness_obligations(system_), resources_)) {
      record(attempt);
      warn_if_unconfirmed(attempt);
      const Obligation& obligation = attempt.obligation;
      const auto is_same_place = [&](const Finding& fault) {
        return fault.where.position() == obligation.where.position() && fault.run;
      };
      if (attempt.is_proved() || std::ranges::any_of(result_.faults, is_same_place)) continue;
      Finding fault{obligation.name, Verdict::IllDefined, obligation.where, obligation.description};
      if (attempt.is_refuted()) {
        fault.run = describe_undefined(system_, simplest_model(attempt, resources_), obligation.transition,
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
    for (const Attempt& attempt : induction.first_attempts) record(attempt);
    std::vector<std::size_t> reported;
    for (std::size_t i = 0; i < system_.properties.size(); ++i) {
      if (is_reported(system_.properties[i])) reported.push_back(i);
      for (const Attempt& attempt : induction.outcomes[i].attempts) warn_if_unconfirmed(attempt);
    }
    result_.properties.resize(reported.size());
    parallel_for(reported.size(), resources_.jobs, [&](std::size_t k) {
      result_.properties[k] = finding_for(system_.properties[reported[k]], induction.outcomes[reported[k]]);
    });
  }

  Finding finding_for(const Property& property, const Induction::Outcome& outcome) const {
    Finding finding{property.label, Verdict::Unknown, property.where};
    if (outcome.proved && result_.faults.empty()) {
      finding.verdict = Verdict::Proved;
    } else if (outcome.proved) {
      finding.message = "the spec was not shown to be well defined";
    } else if (const auto refuted = std::ranges::find_if(outcome.attempts, &Attempt::is_refuted);
               refuted != outcome.attempts.end() &&
               (outcome.lost_lemmas.empty() || refuted->obligation.kind == Obligation::Kind::Initial)) {
      show_counterexample(property, *refuted, finding);
    } else if (outcome.lost_lemmas.empty()) {
      finding.message = why_undecided(outcome.attempts.front());
    } else {
      finding.message = "its proof leans on " + in_prose(outcome.lost_lemmas);
    }
    return finding;
  }

  void show_counterexample(const Property& property, const Attempt& refuted, Finding& finding) const {
    const Structure model = simplest_model(refuted, resources_);
    const Transition* transition = refuted.obligation.transition;
    const bool initial = transition == nullptr;
    const Trace trace = initial ? Trace{{state_in(model, system_)}} : step_in(model, system_, *transition);
    if (!replays(trace, system_, initial ? premises_of(system_.initial) : premises_of(system_.properties), property)) {
      finding.message = fmt::format("a counterexample to {} could not be replayed", refuted.obligation.name);
      return;
    }
    finding.verdict = initial ? Verdict::Violated : Verdict::NotInductive;
    finding.message = initial ? "an initial state breaks it"
                              : transition->name + " breaks it from a state that may be unreachable";
    finding.run = describe(system_, trace, property.formula, initial);
  }

  const System& system_;
  const CheckOptions& options_;
  const Resources& resources_;
  Result result_;
};

}  // namespace

Result check(const System& system, const CheckOptions& options) {
  return Checker(system, options).run();
}

}  // namespace railproof
