#include "engine/findings.h"

#include <fmt/core.h>

#include <algorithm>

#include "engine/bounded_runs.h"
#include "engine/describe.h"
#include "support/parallel.h"
#include "support/statistics.h"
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

std::string extent_of(const RunSearch& search) {
  std::string text;
  if (search.safe_below >= 2)
    text = fmt::format("; no run of up to {} breaks it", counted(search.safe_below - 1, "step"));
  if (!search.cut_short_by.empty())
    text += "; the search for runs was cut short by " + search.cut_short_by;
  return text;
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

Refutation refute(const System& system, const Property& property, const Induction::Outcome& outcome,
                  const RunSearch& search, const Resources& resources) {
  if (outcome.proved) return {};
  if (search.trace) {
    return {violation(system, property, *search.trace,
                      search.trace->steps.size() == search.safe_below)};
  }
  if (const Attempt* refuted = refutation_in(outcome))
    return {from_refutation(system, property, *refuted, resources), extent_of(search)};
  return {{}, outcome.lost_lemmas.empty() ? "" : extent_of(search)};
}

}  // namespace

Finding Refutation::applied_to(Finding open) const {
  Finding result = finding.value_or(std::move(open));
  result.message += extent;
  return result;
}

std::vector<Refutation> refute_properties(const System& system, const Induction& induction,
                                          const std::vector<std::size_t>& wanted,
                                          const CheckOptions& options) {
  const auto open = filtered(wanted, [&](std::size_t i) {
    return !induction.outcomes[i].proved && !fails_initially(induction.outcomes[i]);
  });
  const std::vector<RunSearch> searches =
      search_runs(system, induction, open, options, [&](std::size_t i, const Trace& trace) {
        options.on_settled(violation(system, system.properties[i], trace, false));
      });
  const Phase phase("counterexamples");
  std::vector<Refutation> refutations(wanted.size());
  parallel_for(wanted.size(), options.resources.jobs, [&](std::size_t k) {
    const std::size_t i = wanted[k];
    refutations[k] =
        refute(system, system.properties[i], induction.outcomes[i], searches[i], options.resources);
  });
  return refutations;
}

}  // namespace railproof
