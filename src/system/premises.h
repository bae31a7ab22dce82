#pragma once

#include <cstddef>
#include <vector>

#include "system/system.h"

// The pieces from which all questions about a system are put together.

namespace railproof {

template <class Clauses>
Problem premises_of(const Clauses& clauses) {
  return mapped(clauses, [](const Clause& clause) { return clause.premise(); });
}

/// The axioms and assumptions.
Problem any_state(const System& system);
/// The same with the initial condition.
Problem initial_state(const System& system);
/// The same as `any_state`, with all properties.
Problem invariant_state(const System& system);

Problem guards_of(const Transition& transition);
Problem effects_of(const Transition& transition);
std::string label_of(const Definition& update, const Transition& transition);
/// The guards, updates and effects: how the variables after the step relate to those before.
Problem changes_of(const Transition& transition);
/// What `step_of` appends to the labels of the assumptions.
inline constexpr const char* after_the_step = " after the step";
/// The same with the assumptions on the state after it.
Problem step_of(const System& system, const Transition& transition);

/// Makes a formula speak of the state after the step. Only what can change is primed.
SymbolMap after(const System& system, const Transition& transition);
/// The value of a term after the step, by the state before, the arguments and the primed `changed`
/// variables. Inputs stay as they are.
Term after_step(const Transition& transition, Term term);
/// That the formula holds for some values of the transition's arguments.
Term for_some_arguments(const Transition& transition, Term formula);
Problem renamed(const Problem& problem, const SymbolMap& renaming, const std::string& label_suffix);

}  // namespace railproof
