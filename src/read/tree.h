#pragma once

#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "support/source.h"

// The parts from which each language puts its syntax tree together. A tree is plain structs with
// named fields. Where there is a choice, a struct has a `std::variant` called `form`.

namespace railproof::syntax {

struct Name {
  std::string text;
  Span span;
};

/// Digits, perhaps with a decimal point.
struct Numeral {
  std::string text;
  Span span;
};

/// The text is without its quotes.
struct Quoted {
  std::string text;
  Span span;
};

/// A subtree of a type that is not complete yet. It is null if the grammar lets it be left out.
template <class Tree>
using Box = std::shared_ptr<const Tree>;

template <class Expression, class Operator>
struct Prefixed {
  Operator op{};
  Box<Expression> operand;
};

/// Operands with operators of one precedence between them. A long sum is thus not a deep tree.
template <class Expression, class Operator>
struct Chain {
  struct Link {
    Operator op{};
    /// Of the operator.
    Span span;
    Expression operand;
  };

  Box<Expression> first;
  /// At least one.
  std::vector<Link> links;
};

template <class... Cases>
struct Overloads : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloads(Cases...) -> Overloads<Cases...>;

/// Calls the one of `cases` that takes the tree's form. A missed form does not compile.
template <class Tree, class... Cases>
decltype(auto) match(const Tree& tree, const Cases&... cases) {
  return std::visit(Overloads<Cases...>{cases...}, tree.form);
}

/// The tree's form if it is this one, or else null.
template <class Form, class Tree>
const Form* as(const Tree& tree) {
  return std::get_if<Form>(&tree.form);
}

/// From the start of one to the end of the other.
inline Span between(const Span& first, const Span& last) {
  return {first.source, first.begin, last.end};
}

}  // namespace railproof::syntax
