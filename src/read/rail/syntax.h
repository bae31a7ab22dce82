#pragma once

#include <optional>

#include "read/tree.h"
#include "system/timing.h"

// The syntax tree of a spec. docs/language.md says what each form means.

namespace railproof::spec {
namespace ast {

using syntax::Box, syntax::Name, syntax::Numeral, syntax::Quoted;
struct Expression;

struct Type {
  Name name;
  bool is_optional = false;
  Span span;
};

/// "t, u: Train".
struct Binders {
  std::vector<Name> names;
  Type type;
};

/// "f'(a, b)", of which only the name is needed.
struct Reference {
  Name name;
  std::optional<Span> prime;
  bool has_brackets = false;
  std::vector<Expression> arguments;
  Span span;

  bool is_bare() const { return !prime && !has_brackets; }
};

struct Null {};

struct AtProcess {
  Reference process;
};

struct Quantified {
  bool is_universal = false;
  std::vector<Binders> binders;
  Box<Expression> body;
};

struct IfThenElse {
  Box<Expression> condition, then, otherwise;
};

enum class Prefix { Not, Minus };
enum class Connective { Iff, Implies, Or, And };
enum class Relation { Equal, Unequal, Less, AtMost, Greater, AtLeast };
enum class Arithmetic { Plus, Minus, Times, Over };
enum class Power { Raised };
using Infix = std::variant<Connective, Relation, Arithmetic, Power>;
using Prefixed = syntax::Prefixed<Expression, Prefix>;
using Chain = syntax::Chain<Expression, Infix>;

struct Expression {
  std::variant<bool, Null, Numeral, Reference, AtProcess, Quantified, IfThenElse, Prefixed, Chain>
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
  Expression formula;
};

struct Changes {
  std::vector<Name> variables;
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
  std::variant<Assignment, Constraint, Labelled, Changes, Branch, Loop> form;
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

struct Enum {
  Name name;
  std::vector<Name> values;
};

enum class Role { Constant, Variable, Input, Timer, Abbreviation };

struct Symbols {
  struct Signature {
    Name name;
    std::vector<Type> domain;
  };
  struct Group {
    std::vector<Signature> signatures;
    Type type;
  };

  Role role{};
  std::vector<Group> groups;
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

struct Declaration {
  std::variant<Sorts, Enum, Symbols, Define, Clause, Import, Transition, Process, Run, Component,
               Never, Network, Refines>
      form;
  Span span;
};

}  // namespace ast

using syntax::as, syntax::between, syntax::match;

// These throw `InputError`.
std::vector<ast::Declaration> parse_spec(const SourcePtr& source);
ast::Expression parse_expression(const SourcePtr& source);

}  // namespace railproof::spec
