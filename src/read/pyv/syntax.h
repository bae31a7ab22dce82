#pragma once

#include <optional>

#include "read/tree.h"

// The syntax tree of a model in the language of mypyvy.

namespace railproof::pyv {

using syntax::Box;
using syntax::Name;

/// "&" and "|" may also stand before the first operand, where they mean nothing.
enum class Prefix { Not, Minus, Bullet };
enum class Infix {
  Iff,
  Implies,
  Or,
  And,
  Equal,
  Unequal,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  Plus,
  Minus,
  Times,
};

struct Binder {
  Name name;
  std::optional<Name> sort;
};

struct Expression {
  using Prefixed = syntax::Prefixed<Expression, Prefix>;
  using Chain = syntax::Chain<Expression, Infix>;
  /// "x", "r(x)" or "r'(x)".
  struct Reference {
    Name name;
    bool is_primed = false;
    bool has_brackets = false;
    std::vector<Expression> arguments;
  };
  /// All clauses of one kind together.
  enum class Clauses { Initial, Safety };
  struct Bracketed {
    Box<Expression> inner;
  };
  struct Quantified {
    bool is_universal = false;
    std::vector<Binder> binders;
    Box<Expression> body;
  };
  struct Conditional {
    Box<Expression> condition;
    Box<Expression> then;
    Box<Expression> otherwise;
  };
  struct Let {
    Binder binder;
    Box<Expression> value;
    Box<Expression> body;
  };

  std::variant<bool, syntax::Numeral, Reference, Clauses, Prefixed, Chain, Bracketed, Quantified,
               Conditional, Let>
      form;
  Span span;
};

struct SymbolDeclaration {
  bool is_mutable = true;
  Name name;
  std::vector<Name> domain;
  /// None for a relation.
  std::optional<Name> range;
  /// What holds of a derived relation in every state.
  std::optional<Expression> derivation;
  Span span;
};

struct ClauseDeclaration {
  enum class Kind { Axiom, Init, Safety, Invariant };

  Kind kind = Kind::Axiom;
  std::optional<Name> tag;
  Expression formula;
  Span span;
};

/// A definition or a transition.
struct NamedFormula {
  Name name;
  std::vector<Binder> parameters;
  std::vector<Name> modifies;
  Expression body;
  Span span;
};

struct Theorem {
  bool has_two_states = false;
  std::optional<Name> tag;
  Expression formula;
  Span span;
};

struct TraceQuery {
  struct Call {
    /// None for "*".
    struct Argument {
      std::optional<Expression> value;
    };

    Name transition;
    bool has_brackets = false;
    std::vector<Argument> arguments;
    Span span;
  };
  /// One of these transitions. Without any it is "any transition".
  struct Step {
    std::vector<Call> alternatives;
  };
  struct Component {
    /// An expression is asserted.
    std::variant<Step, Box<Expression>> form;
    Span span;
  };

  bool is_satisfiable = false;
  std::vector<Component> components;
  Span span;
};

struct Model {
  std::vector<Name> sorts;
  std::vector<SymbolDeclaration> symbols;
  std::vector<NamedFormula> definitions;
  std::vector<ClauseDeclaration> clauses;
  std::vector<NamedFormula> transitions;
  std::vector<Theorem> theorems;
  std::vector<TraceQuery> traces;
};

/// Throws `InputError`.
Model parse_model(const SourcePtr& source);

}  // namespace railproof::pyv
