#pragma once

#include <optional>

#include "read/tree.h"
#include "support/diagnostic.h"

// The syntax tree of a KeYmaera X archive. Terms and formulas are one type, since only the
// declarations tell whether `f(x)` is one or the other.

namespace railproof::kyx {

using syntax::Box;
using syntax::Name;

enum class Prefix { Not, Minus };
enum class Infix {
  Iff,
  ImpliedBy,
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
  Over,
  Power,
};

struct Choice;

struct Expression {
  using Prefixed = syntax::Prefixed<Expression, Prefix>;
  using Chain = syntax::Chain<Expression, Infix>;
  /// "x", "x'", "b()" or "f(x, y)".
  struct Reference {
    Name name;
    bool has_brackets = false;
    std::vector<Expression> arguments;
    bool is_primed = false;
  };
  struct Bracketed {
    Box<Expression> inner;
    bool is_primed = false;
  };
  struct Quantified {
    bool is_universal = false;
    std::vector<Name> variables;
    Box<Expression> body;
  };
  struct Modal {
    bool is_box = false;
    Box<Choice> program;
    Box<Expression> post;
  };

  std::variant<bool, syntax::Numeral, Reference, Prefixed, Chain, Bracketed, Quantified, Modal>
      form;
  Span span;
};

/// "x' = v, v' = a & v >= 0".
struct Flow {
  struct Equation {
    Name variable;
    Expression rate;
  };

  std::vector<Equation> equations;
  std::optional<Expression> domain;
  Span span;
};

/// What stands between braces.
struct Block {
  std::variant<Flow, Box<Choice>> form;
  Span span;
};

struct Statement {
  struct Test {
    Expression condition;
  };
  struct Assignment {
    Name variable;
    bool is_primed = false;
    /// None for "*".
    std::optional<Expression> value;
  };
  struct Call {
    Name program;
  };
  struct Conditional {
    Expression condition;
    Box<Statement> then;
    Box<Statement> otherwise;
  };
  struct Braced {
    Block block;
    bool is_loop = false;
    std::optional<Span> dual;
    std::vector<Expression> invariants;
  };

  std::variant<Test, Assignment, Call, Conditional, Braced> form;
  Span span;
};

struct Sequence {
  std::vector<Statement> statements;
  Span span;
};

/// A program: one or more sequences with "++" between them.
struct Choice {
  std::vector<Sequence> branches;
  Span span;
};

enum class Category { Function, Predicate, Program };

/// "b", "f(Real x) = x + 1" or "ctrl ::= { ... }".
struct Declarator {
  struct Parameter {
    std::optional<Name> name;
  };

  Name name;
  std::vector<Parameter> parameters;
  std::optional<Expression> value;
  std::optional<Block> program;
  Span span;
};

struct Declaration {
  struct Symbols {
    /// By differential equations.
    bool is_implicit = false;
    Category category = Category::Function;
    std::vector<Declarator> declarators;
  };
  struct Import {
    std::vector<Name> package;
    /// None for "*".
    std::vector<Name> names;
  };

  std::variant<Import, Symbols> form;
};

/// A formula or a term that a tactic names, in either kind of quotes.
struct Hint {
  bool is_cofactor = false;
  std::variant<syntax::Quoted, Span> form;
};

struct Sections {
  std::vector<Declaration> definitions;
  std::vector<Declaration> variables;
  bool declares_variables = false;
  std::vector<Expression> problems;
  std::vector<Hint> hints;
};

struct Entry {
  struct Heading {
    syntax::Quoted title;
    Span span;
  };

  Heading heading;
  Sections sections;
  /// Why the rest of it could not be read.
  std::optional<InputError> error;
};

struct Archive {
  std::vector<Declaration> shared;
  std::vector<Entry> entries;
  /// Those outside any entry: shared definitions, or a whole problem in the older form.
  Sections loose;
};

// These throw `InputError`.

Archive parse_archive(const SourcePtr& source);
Expression parse_expression(const SourcePtr& source);

}  // namespace railproof::kyx
