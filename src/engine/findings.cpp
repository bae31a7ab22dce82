#include "engine/findings.h"

#include <fmt/core.h>

#include <algorithm>

#include "engine/bounded_runs.h"
#include "engine/describe.h"
#include "support/parallel.h"
#include "support/text.h"
#include "system/premises.h"

namespace railproof {
namespace {

// One that shows the property false, or not inductive with all others assumed.
const Attempt* refutation_in(const Induction::Outcome& outcome) {
  const auto found = std::ranges::find_if(outcome.attempts, [&](const Attempt& attempt) {
    return attempt.is_refuted() &&
           (outcome.lost_lemmas.empty() || attempt.obligation.kind == Obligation::Kind::Initial);
  });
  return found == outcome.attempts.end() ? nullptr : &*found;
}

bool fails_initially(const Induction::Outcome& outcome) {
  const Attempt* refuted = refutation_in(outcome);
  return refuted != nullptr && refuted->obligation.kind == Obligation::Kind::Initial;
}

std::string searched_in_vain(const RunSearch& search) {
  if (search.safe_below < 2) return "";
  return fmt::format("; no run of up to {} breaks it", counted(search.safe_below - 1, "step"));
}

Finding violation(const System& system, const Property& property, const Trace& trace,
                  bool is_shortest) {
  const std::string message =
      trace.steps.empty()
          ? "an initial state breaks it"
          : fmt::format("a run of {} breaks it{}", counted(trace.steps.size(), "step"),
                        is_shortest ? ", and no shorter one does" : "");
  return {property.label, Verdict::Violated, property.where, message,
          describe(system, trace, property.formula, true)};
}

Finding from_refutation(const System& system, const Property& property, const Attempt& refuted,
                        const Resources& resources) {
  const Structure model = simplest_model(refuted, resources);
  if (const Transition* transition = refuted.obligation.transition) {
    const Trace step = step_in(model, system, *transition);
    if (replays(step, system, premises_of(system.properties), property)) {
      return {property.label, Verdict::NotInductive, property.where,
              transition->name + " breaks it from a state that may be unreachable",
              describe(system, step, property.formula, false)};
    }
  } else if (const Trace start{{state_in(model, system)}};
             replays(start, system, premises_of(system.initial), property)) {
    return violation(system, property, start, true);
  }
  return {property.label, Verdict::Unknown, property.where,
          fmt::format("a counterexample to {} could not be replayed", refuted.obligation.name)};
}

Finding judge(const System& system, const Property& property, const Induction::Outcome& outcome,
              const RunSearch& search, const Resources& resources) {
  if (outcome.proved) return {property.label, Verdict::Proved, property.where};
  if (search.trace) {
    return violation(system, property, *search.trace,
                     search.trace->steps.size() == search.safe_below);
  }
  Finding finding{property.label, Verdict::Unknown, property.where};
  if (const Attempt* refuted = refutation_in(outcome)) {
    finding = from_refutation(system, property, *refuted, resources);
  } else if (outcome.lost_lemmas.empty()) {
    finding.message =
        why_undecided(*std::ranges::find_if_not(outcome.attempts, &Attempt::is_proved));
    return finding;
  } else {
    finding.message = "its proof leans on " + in_prose(outcome.lost_lemmas);
  }
  finding.message += searched_in_vain(search);
  return finding;
}

}  // namespace

std::vector<Finding> judge_properties(const System& system, const Induction& induction,
                                      const std::vector<std::size_t>& wanted,
                                      std::optional<std::size_t> depth,
                                      const Resources& resources) {
  const auto open =
      filtered(wanted, [&](std::size_t i) { return !fails_initially(induction.outcomes[i]); });
  const std::vector<RunSearch> searches = search_runs(system, induction, open, depth, resources);
  std::vector<Finding> findings(wanted.size());
  parallel_for(wanted.size(), resources.jobs, [&](std::size_t k) {
    const std::size_t i = wanted[k];
    findings[k] =
        judge(system, system.properties[i], induction.outcomes[i], searches[i], resources);
  });
  return findings;
}

}  // namespace railproof
