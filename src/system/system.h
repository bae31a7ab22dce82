#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "locality/problem.h"
#include "logic/print.h"
#include "logic/traverse.h"
#include "support/diagnostic.h"
#include "support/source.h"
#include "system/channel.h"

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
  /// The one that states it, as in "Trains.Monitor"; empty at the top level.
  std::string component;
  enum class Origin {
    Written,
    /// Reports leave it out if it is proved.
    Generated,
    /// From the abstraction. It needs no proof of its own if that and the refinement are proved.
    Inherited,
  };
  Origin origin = Origin::Written;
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
  /// Events that share no owner may happen at the same time.
  std::vector<Term> owners;
  bool by_environment = false;
  /// The arguments that are several symbols.
  std::vector<Compound> compounds;

  /// The arguments but those that the prover added.
  std::vector<Symbol> declared_arguments() const;
  /// The updated and the changed variables.
  std::vector<Symbol> written() const;
};

enum class ObligationKind {
  WellDefined,
  Implied,
  Initial,
  Preserved,
  Assumption,
  Refinement,
  NonInterference
};

/// A claim about steps, which no clause about states can express.
struct StepClaim {
  using Kind = ObligationKind;
  struct Case {
    std::string name;
    /// Its position in the system. Without one, the formula is about the initial states.
    std::optional<std::size_t> transition;
    /// Over the state before, the arguments and the primed `changed` variables.
    Term formula;
    /// In words: the claim, and what is so after a step that breaks it.
    std::string description;
    std::string failure;
    /// The formula is claimed for all their values.
    std::vector<Symbol> further_arguments;
  };

  Kind kind;
  std::string label;
  Span where;
  std::vector<Case> cases;
};

/// The property or step claim of this label is one component's assumption about others.
struct Contract {
  std::string label;
  std::string assumed_by;
  std::vector<std::string> guaranteed_by;
};

/// How a timing constraint can keep time from passing.
struct Deadline {
  std::string label;
  Span where;
  Term is_due;
  Term is_met;
  /// It has no last moment, and so counts as due while it is still some time off.
  bool is_open = false;
  /// The free variables of the formulas: which instance of a component.
  std::vector<Term> instance;
};

/// Runs that must exist: a `scenario`, or a `reachable` formula.
struct Scenario {
  struct Line {
    enum class Kind {
      /// The formula holds of the constants and the initial state.
      Given,
      /// The transition happens.
      Step,
      /// The formula holds in the state reached so far.
      Expect,
    };
    Kind kind;
    /// For a step it is `true`, with the side conditions of the arguments. The label is unused.
    Clause clause;
    /// By name, since positions change when components are joined.
    std::string transition;
    /// For its first `declared_arguments`, as terms over the state before; empty for any value.
    std::vector<std::optional<Term>> arguments;
    /// If there are any, the step is one of these instead.
    std::vector<Transition> choices;
  };

  std::string label;
  Span where;
  /// Constants that the run may choose.
  std::vector<Symbol> parameters;
  std::vector<Line> lines;
  /// For `reachable`: any steps may come before its one `Expect` line.
  bool has_free_prefix = false;
  /// The claim is that there is no such run.
  bool is_excluded = false;
  /// Its first state need not be initial.
  bool starts_anywhere = false;
  /// Why its lines could not be read.
  std::string obstacle;
};

/// Which of a spec's sorts and constants are its track.
struct TrackShape {
  Sort sort;
  /// The pointer to the next segment of a linear track, or the relation of any graph.
  Symbol next;
  std::optional<Symbol> previous;
  std::optional<Symbol> id;

  bool is_linear() const { return !next.result().sort.is_bool(); }
};

/// Definitions that a spec takes from an archive. The entries that use them are proved with it.
struct Citation {
  SourcePtr archive;
  std::vector<std::string> definitions;
  Span where;
};

struct Mapping;
struct System;

struct Abstraction {
  std::string name;
  std::shared_ptr<const System> system;
  /// Its axioms and assumptions, and that the mapping is defined, in the concrete system's terms.
  /// Its runs cover the concrete ones only where these hold.
  Problem conditions;
  std::shared_ptr<const Mapping> mapping;
};

/// A transition constraint system: what every front end for discrete systems builds.
struct System {
  std::vector<Sort> sorts;
  std::vector<Symbol> constants;
  std::vector<Symbol> variables;
  /// These take any values in each state, within the assumptions.
  std::vector<Symbol> inputs;
  /// The variables that hold the current process of a component. Each starts at the first value of
  /// its enum.
  std::vector<Symbol> controls;
  /// Constants, variables and inputs that are several symbols, so that runs can show them as one.
  std::vector<Compound> compounds;
  std::vector<Channel> channels;
  /// The user's own vocabulary. It is already expanded everywhere.
  std::vector<Definition> abbreviations;

  std::vector<Clause> axioms;
  std::vector<Clause> assumptions;
  std::vector<Clause> initial;
  std::vector<Property> properties;
  std::vector<Transition> transitions;
  std::vector<StepClaim> claims;
  std::vector<Scenario> scenarios;
  std::vector<Contract> contracts;
  std::vector<Deadline> deadlines;
  /// The labels of assumptions that became guards, since no component is there to meet them.
  std::vector<std::string> assumed_of_events;
  std::optional<TrackShape> track;
  std::vector<Citation> citations;
  /// What it refines.
  std::optional<Abstraction> abstraction;

  /// On what the reader found doubtful.
  std::vector<Warning> warnings;

  /// Variables, then inputs.
  std::vector<Symbol> state_symbols() const { return concatenated(variables, inputs); }
  /// The first of the controls that has no arguments.
  std::optional<Symbol> main_control() const;
  /// Where the transition may pass that control from `location`; nowhere if it cannot happen there.
  std::vector<Term> locations_after(const Transition& transition, Term location) const;
  /// A formula in the user's notation.
  std::string print(Term term, Dialect dialect = Dialect::Rail) const;
};

}  // namespace railproof
