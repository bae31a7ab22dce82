#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "locality/problem.h"
#include "logic/print.h"
#include "logic/traverse.h"
#include "support/source.h"

namespace railproof {

/// What must hold for an expression to have a value: an argument is not null, a divisor not zero.
struct SideCondition {
  Term formula;
  Span where;
  /// What is wrong if it fails.
  std::string complaint;
};

struct Clause {
  std::string label;
  Term formula;
  Span where;
  std::vector<SideCondition> side_conditions;

  Premise premise() const { return {label, formula}; }
  /// The conjunction of the side conditions.
  Term is_defined() const;
};

/// A clause to be proved of every reachable state.
struct Property : Clause {
  /// A claim that matters, as opposed to a lemma.
  bool is_safety = false;
};

struct Transition {
  /// A side condition of a statement, which may lean on the guards and effects before it.
  struct StatementCondition : SideCondition {
    std::size_t guards_before;
    std::size_t effects_before;
  };

  std::string name;
  Span where;
  /// Constants that take any values in each step.
  std::vector<Symbol> arguments;
  std::vector<Term> guards;
  /// The new values of some variables, in terms of the state before.
  std::vector<Definition> updates;
  /// Variables that take any values which the effects allow.
  std::vector<Symbol> changed;
  /// These speak of changed variables by their primed symbols.
  std::vector<Term> effects;
  std::vector<StatementCondition> side_conditions;

  /// The updated and the changed variables.
  std::vector<Symbol> written() const;
};

/// A transition constraint system: what every front end for discrete systems builds.
struct System {
  std::vector<Sort> sorts;
  std::vector<Symbol> constants;
  std::vector<Symbol> variables;
  /// These take any values in each state, within the assumptions.
  std::vector<Symbol> inputs;
  /// The variable that holds the current process, if there are processes. It starts at the first
  /// value of its enum.
  std::optional<Symbol> control;
  /// The user's own vocabulary. It is already expanded everywhere.
  std::vector<Definition> abbreviations;

  std::vector<Clause> axioms;
  std::vector<Clause> assumptions;
  std::vector<Clause> initial;
  std::vector<Property> properties;
  std::vector<Transition> transitions;

  /// Messages on what the reader left out.
  std::vector<std::string> notes;

  /// Variables, then inputs.
  std::vector<Symbol> state_symbols() const { return concatenated(variables, inputs); }
  /// Where the transition may pass control from `location`; nowhere if it cannot happen there.
  std::vector<Term> locations_after(const Transition& transition, Term location) const;
  /// A formula in the user's notation.
  std::string print(Term term, Dialect dialect = Dialect::Rail) const;
};

}  // namespace railproof
