#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "logic/symbol.h"
#include "logic/value.h"

namespace railproof {

enum class Op {
  Literal,
  Variable,
  Apply,
  Not,
  And,
  Or,
  Implies,
  Ite,
  Equal,  ///< also "if and only if"
  Less,
  LessEqual,
  Add,
  Multiply,
  Divide,
  ToReal,
  Floor,
  Forall,  ///< operands: the variables, then the body
  Exists,
};

/// An immutable term or formula, shared so that equal terms are one pointer. Build terms with the
/// functions of build.h. Hashes depend on structure alone, so results do not vary between runs.
/// It lives as long as the session that made it, so none may be kept in a static variable.
class Term {
 public:
  /// No term is deeper, so that every pass may recurse.
  static constexpr std::size_t depth_limit = 2000;

  static Term literal(Value value, Sort sort);
  /// One that a user named; `Generator` makes all others.
  static Term variable(std::string name, Type type);
  static Term variable(Symbol bound);
  static Term application(Symbol symbol, std::vector<Term> arguments);
  /// The node as given, without any simplification. Throws `LimitExceeded` if it is too deep.
  static Term compound(Op op, std::vector<Term> operands);

  Op op() const;
  bool is(Op op) const { return this->op() == op; }
  /// Optional if the term may be null.
  const Type& type() const;
  Sort sort() const { return type().sort; }
  const std::vector<Term>& operands() const;
  Term operator[](std::size_t index) const { return operands()[index]; }
  /// Of a variable or an application.
  Symbol symbol() const;
  /// Of a literal.
  const Value& value() const;
  const Number& number() const { return std::get<Number>(value()); }

  bool is_true() const { return is(Op::Literal) && value() == Value(true); }
  bool is_false() const { return is(Op::Literal) && value() == Value(false); }
  bool is_numeral() const { return is(Op::Literal) && sort().is_number(); }
  bool is_null() const { return is(Op::Literal) && type().optional; }
  bool is_quantifier() const { return is(Op::Forall) || is(Op::Exists); }
  std::vector<Term> bound_variables() const { return {operands().begin(), operands().end() - 1}; }
  Term body() const { return operands().back(); }

  /// In order of first occurrence.
  const std::vector<Term>& free_variables() const;
  bool is_closed() const { return free_variables().empty(); }
  bool has_quantifier() const;
  /// Whether it multiplies two unknowns or divides by one.
  bool is_nonlinear() const;
  /// The number of nodes with sharing undone; it saturates.
  std::size_t size() const;

  std::size_t hash() const;
  friend bool operator==(Term, Term) = default;

 private:
  struct Node;
  explicit Term(Node node);

  const Node* node_;
};

struct Term::Node {
  Op op;
  Type type;
  std::vector<Term> operands;
  std::optional<Symbol> symbol;
  Value value;
  // Derived from the above.
  mutable std::vector<Term> free_variables;  // mutable for `Term::variable` alone
  std::size_t hash = 0;
  std::size_t size = 1;
  std::size_t depth = 1;
  bool has_quantifier = false;
  bool is_nonlinear = false;

  bool operator==(const Node& other) const {
    return hash == other.hash && op == other.op && type == other.type &&
           operands == other.operands && symbol == other.symbol && value == other.value;
  }
};

inline Op Term::op() const { return node_->op; }
inline const Type& Term::type() const { return node_->type; }
inline const std::vector<Term>& Term::operands() const { return node_->operands; }
inline Symbol Term::symbol() const { return node_->symbol.value(); }
inline const Value& Term::value() const { return node_->value; }
inline const std::vector<Term>& Term::free_variables() const { return node_->free_variables; }
inline bool Term::has_quantifier() const { return node_->has_quantifier; }
inline bool Term::is_nonlinear() const { return node_->is_nonlinear; }
inline std::size_t Term::size() const { return node_->size; }
inline std::size_t Term::hash() const { return node_->hash; }

/// A total order that is the same in every run; smaller terms come first.
bool precedes(Term a, Term b);

}  // namespace railproof

template <>
struct std::hash<railproof::Term> {
  std::size_t operator()(railproof::Term term) const noexcept { return term.hash(); }
};
