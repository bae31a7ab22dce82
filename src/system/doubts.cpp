#include "system/doubts.h"

#include <fmt/core.h>

#include <algorithm>

#include "logic/build.h"
#include "system/choice.h"
#include "system/premises.h"

namespace railproof {
namespace {

std::vector<Symbol> primed(const std::vector<Symbol>& symbols) {
  return mapped(symbols, &Symbol::primed);
}

void add_doubts_on_effects(const System& system, const Transition& transition,
                           std::vector<Doubt>& doubts) {
  const Problem enabled = concatenated(invariant_state(system), guards_of(transition));
  const std::vector<Symbol> chosen = primed(transition.changed);
  const auto doubt = [&](Term condition, const char* code, std::string message) {
    if (condition.is_false()) return;
    doubts.push_back({concatenated(enabled, Problem{{code, condition}}),
                      {code, std::move(message), transition.where}});
  };
  doubt(no_choice_meets(transition.effects, chosen), "may-block",
        fmt::format("in some states where {} is enabled, no outcome meets its ensure clauses",
                    transition.name));
  for (const Symbol function : chosen) {
    // A plain variable that no clause mentions is left open on purpose.
    if (function.is_constant() && !mentions(conjunction(transition.effects), {function})) continue;
    doubt(some_point_is_left_out(transition.effects, function, chosen), "unconstrained",
          fmt::format("the ensure clauses of {} leave out cases, in which {} can take any value",
                      transition.name, function.base_name()));
  }
}

// Each assumption is judged together with those before it, since they share the inputs.
void add_doubts_on_assumptions(const System& system, const Transition& transition,
                               std::vector<Doubt>& doubts) {
  std::vector<Term> so_far;
  for (const Clause& assumption : system.assumptions) {
    so_far.push_back(rename_symbols(assumption.formula, after(system, transition)));
    if (!mentions(conjunction(so_far), primed(transition.written()))) continue;
    const Premise impossible{"assumption-restricts",
                             no_choice_meets(so_far, primed(system.inputs))};
    doubts.push_back(
        {concatenated(invariant_state(system), changes_of(transition), Problem{impossible}),
         {impossible.label,
          fmt::format("after some steps of {}, no inputs meet {}: it restricts the system, not its "
                      "environment",
                      transition.name, assumption.label),
          assumption.where}});
  }
}

}  // namespace

Problem can_happen(const System& system, const Transition& transition) {
  return concatenated(invariant_state(system), step_of(system, transition));
}

std::vector<Doubt> doubts_about(const System& system, const Transition& transition) {
  std::vector<Doubt> doubts;
  add_doubts_on_effects(system, transition, doubts);
  add_doubts_on_assumptions(system, transition, doubts);
  return doubts;
}

}  // namespace railproof
