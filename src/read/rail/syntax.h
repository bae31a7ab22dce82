#pragma once

#include <optional>

#include "read/tree.h"
#include "system/timing.h"

// The syntax tree of a spec. docs/language.md says what each form means.

namespace railproof::spec {
namespace ast {

using syntax::Box, syntax::Name, syntax::Numeral, syntax::Quoted;
struct Expression;

/// A name, or a range "low..high".
struct Type {
  Name name;
  Box<Expression> low, high;
  bool is_optional = false;
  Span span;
};

/// "t, u: Train". Among the arguments of a symbol or of an enum's value, the type may stand alone.
struct Binders {
  std::vector<Name> names;
  Type type;
};

/// "Gate.last'(a, b).rear", of which only the name is needed.
struct Reference {
  /// With its dots. Only the scope can tell a component's part in it from a field.
  Name name;
  std::optional<Span> prime;
  bool has_brackets = false;
  std::vector<Expression> arguments;
  std::vector<Name> fields;
  Span span;

  bool is_bare() const { return !prime && !has_brackets; }
};

/// "0.5 m/s^2".
struct Quantity {
  struct Unit {
    Name name;
    std::optional<Span> square;
  };

  Numeral amount;
  /// All but the first divide.
  std::vector<Unit> units;
};

struct Null {};

struct AtProcess {
  Reference process;
};

/// "m, Authority(t, e) in radio".
struct InFlight {
  std::vector<Expression> patterns;
  Reference channel;
};

struct Quantified {
  struct Domain {
    std::variant<Binders, InFlight> form;
  };

  bool is_universal = false;
  std::vector<Domain> domains;
  Box<Expression> body;
};

/// As a statement it has no body, and holds to the end of its block.
struct Let {
  Name name;
  Box<Expression> value, body;
};

struct Set {
  std::vector<Expression> members;
};

struct IfThenElse {
  Box<Expression> condition, then, otherwise;
};

enum class Prefix { Not, Minus };
enum class Connective { Iff, Implies, Or, And };
enum class Relation { Equal, Unequal, Less, AtMost, Greater, AtLeast };
enum class Arithmetic { Plus, Minus, Times, Over, Remainder };
enum class Power { Raised };
enum class Membership { In, NotIn, Is };
enum class Interval { Through };
using Infix = std::variant<Connective, Relation, Membership, Interval, Arithmetic, Power>;
using Prefixed = syntax::Prefixed<Expression, Prefix>;
using Chain = syntax::Chain<Expression, Infix>;

struct Expression {
  std::variant<bool, Null, Quantity, Reference, AtProcess, Quantified, Let, Set, IfThenElse,
               Prefixed, Chain>
      form;
  Span span;

  /// The name, if it is one and nothing more.
  const Name* bare_name() const {
    const auto* reference = std::get_if<Reference>(&form);
    return reference != nullptr && reference->is_bare() ? &reference->name : nullptr;
  }
};

struct Labelled {
  Name label;
  Expression formula;
};

// Statements.

struct Statement;
using Block = std::vector<Statement>;

struct Assignment {
  Reference target;
  Expression value;
};

struct Constraint {
  bool is_effect = false;
  /// With one, reports list it among what is assumed.
  std::optional<Name> label;
  Expression formula;
};

struct Changes {
  std::vector<Reference> places;
};

struct Send {
  Expression message;
  std::optional<Reference> channel;
};

struct Receive {
  Expression pattern;
  std::optional<Reference> channel;
};

struct Branch {
  Expression condition;
  Block then, otherwise;
};

struct Loop {
  std::vector<Binders> binders;
  Block body;
};

struct Statement {
  /// What is `Labelled` is an assumption.
  std::variant<Assignment, Constraint, Labelled, Changes, Let, Send, Receive, Branch, Loop> form;
  Span span;
};

// Timing constraints.

struct Events {
  std::vector<Name> names;
};

struct PieceItem {
  struct Anything {};
  struct Without : Events {};
  struct Length {
    Pattern::Piece::Bound kind{};
    Expression bound;
  };

  /// An expression is a state that holds throughout.
  std::variant<Events, Anything, Expression, Without, Length> form;
  Span span;
};

struct Never {
  Name label;
  std::vector<std::vector<PieceItem>> pieces;
};

// Declarations.

struct Declaration;

struct Sorts {
  std::vector<Name> names;
};

/// A record is an enum with one value, which is named as the type is.
struct Enum {
  struct Value {
    Name name;
    std::vector<Binders> fields;
  };

  Name name;
  std::vector<Value> values;
};

struct Record : Enum::Value {};

enum class Role { Constant, Variable, Input };

struct Signature {
  Name name;
  std::vector<Binders> domain;
};

struct Symbols {
  struct Group {
    std::vector<Signature> signatures;
    Type type;
    std::optional<Expression> value;
  };

  Role role{};
  std::vector<Group> groups;
};

struct Channels {
  enum class Fault { Loss, Repetition, Reordering };

  std::vector<Signature> signatures;
  Type message;
  std::vector<Fault> excluded;
};

struct Define {
  Name name;
  std::vector<Binders> parameters;
  Expression body;
};

enum class ClauseKind { Axiom, Assume, Init, Invariant, Safety };

struct Clause : Labelled {
  std::vector<ClauseKind> kinds;
};

struct Import {
  struct Binding {
    Name name;
    std::optional<Expression> value;
  };

  /// What the theory's axioms become, if that is said.
  std::vector<ClauseKind> kinds;
  Quoted file;
  /// Those that it takes from an archive.
  std::vector<Name> definitions;
  std::optional<Name> prefix;
  std::vector<Binding> bindings;
};

struct Transition {
  Name name;
  std::vector<Binders> parameters;
  std::vector<Expression> owners;
  Block body;
  Span span;
};

struct Process {
  struct Alternative {
    std::vector<Name> events;
    Name next;
  };

  Name name;
  std::vector<Alternative> alternatives;
};

struct Run {
  Name process;
};

struct Component {
  Name name;
  std::vector<Binders> parameters;
  std::vector<Declaration> members;
};

struct Network {
  struct Link {
    Name role;
    Name function;
  };

  Type sort;
  std::vector<Link> links;
  Span span;
};

struct Refines {
  /// "n(t: Train) = ..." or "at P = ...".
  struct Value {
    bool is_process = false;
    Name name;
    std::vector<Binders> parameters;
    Expression value;
    Span span;
  };
  /// "tick -> add(1) or reset".
  struct Step {
    Name name;
    std::vector<Reference> images;
    Span span;
  };

  Quoted file;
  std::vector<Value> values;
  std::vector<Step> steps;
  Span span;
};

struct Scenario {
  struct Condition {
    bool is_given;
    Expression formula;
  };
  struct Line {
    /// A reference is a step.
    std::variant<Condition, Reference> form;
    Span span;
  };

  Name label;
  std::vector<Binders> parameters;
  std::vector<Line> lines;
};

struct Reachable : Labelled {};

struct Declaration {
  std::variant<Sorts, Enum, Record, Symbols, Channels, Define, Clause, Import, Transition, Process,
               Run, Component, Never, Network, Refines, Scenario, Reachable>
      form;
  Span span;
};

}  // namespace ast

using syntax::as, syntax::between, syntax::match;

// These throw `InputError`.
std::vector<ast::Declaration> parse_spec(const SourcePtr& source);
ast::Expression parse_expression(const SourcePtr& source);

}  // namespace railproof::spec
