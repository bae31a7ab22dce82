#include "system/time_locks.h"

#include <fmt/core.h>

#include "logic/build.h"
#include "logic/generator.h"
#include "system/premises.h"
#include "system/timing.h"

namespace railproof {
namespace {

const Generator stuck_instances("instance that stops time");

// The transition can happen so that the formula holds after it.
Term can_lead_to(const Transition& transition, Term formula, Term before = truth(true)) {
  return for_some_arguments(transition, conjunction({conjunction(transition.guards), before,
                                                     expand(formula, transition.updates)}));
}

Term can_be_met(const System& system, const Deadline& deadline, const std::vector<Term>& instance) {
  const Term is_met = substitute(deadline.is_met, deadline.instance, instance);
  std::vector<Term> ways;
  for (const Transition& event : system.transitions) {
    if (event.name == delay_name || !mentions(is_met, event.written())) continue;
    std::vector<Term> harmless;
    for (const Deadline& earlier : system.deadlines) {
      if (&earlier == &deadline) break;
      if (!earlier.instance.empty() && earlier.instance != deadline.instance) continue;
      const Term is_due = substitute(earlier.is_due, earlier.instance, instance);
      harmless.push_back(implication(expand(is_due, event.updates), is_due));
    }
    ways.push_back(can_lead_to(event, is_met, conjunction(harmless)));
  }
  const Term now = disjunction(ways);
  if (!deadline.is_open) return now;
  const auto delay = std::ranges::find(system.transitions, delay_name, &Transition::name);
  return disjunction({now, can_lead_to(*delay, now)});
}

}  // namespace

std::vector<Doubt> doubts_about_time(const System& system) {
  return mapped(system.deadlines, [&](const Deadline& deadline) {
    const std::vector<Term> instance = mapped(deadline.instance, [](Term variable) {
      return stuck_instances.constant(variable.symbol().name(), variable.type());
    });
    const Problem stuck{{"due", substitute(deadline.is_due, deadline.instance, instance)},
                        {"not met", negation(can_be_met(system, deadline, instance))}};
    return Doubt{concatenated(invariant_state(system), stuck),
                 {"may-stop-time",
                  fmt::format("in some states within the invariants, {} stops time and no event "
                              "can meet it; a proof says nothing of what would come later",
                              deadline.label),
                  deadline.where}};
  });
}

}  // namespace railproof
