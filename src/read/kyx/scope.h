#pragma once

#include <string>
#include <vector>

#include "logic/term.h"
#include "read/kyx/declarations.h"
#include "support/collections.h"

namespace railproof::kyx {

/// A term, and the condition under which it has a value.
struct Value {
  Term term;
  Term defined;
};

/// What names mean at the place that is being translated. Definitions are expanded where they are
/// used. Its functions throw `InputError` or `Unsupported`.
class Scope {
 public:
  /// How far the translation had come.
  struct Mark {
    std::size_t locals;
    std::size_t uses;
  };

  explicit Scope(Declarations known) : declarations(std::move(known)) {}

  /// The value of a parameter or a quantified variable of this name.
  const Value* local(const std::string& name) const;
  /// A declared variable or constant. Brackets, as in `b()`, say that it is a constant.
  Term read(const Name& name, bool has_brackets);
  /// The variable that an assignment or a flow changes.
  Term change(const Name& name);

  Mark mark() const { return {locals_.size(), uses_.size()}; }
  /// The variable of a quantifier, until `unbind`.
  Term bind(const Name& name);
  void unbind(const Mark& start, const Span& where);
  /// Ends a modality, whose program binds what it changes.
  void end_modality(const Mark& start);

  /// The result of `translate` with the definition's parameters standing for the arguments.
  template <class Translate>
  auto expand(const Declarations::Symbol& definition, const std::vector<Value>& arguments,
              const Span& use, const Translate& translate) {
    enter(definition, arguments, use);
    auto result = translate();
    leave(use);
    return result;
  }

  /// Lets this variable have an initial value, though it may be bound.
  void keep(Term variable) { variables_.insert(variable); }
  /// Those that have been used, in the order of their declaration.
  std::vector<Term> variables() const;

  Declarations declarations;
  std::vector<Warning> warnings;

 private:
  struct Local {
    std::string name;
    Value value;
    bool is_parameter;
  };
  struct Expansion {
    const Declarations::Symbol* definition;
    std::vector<Local> outer_locals;
    std::size_t first_use;
  };
  /// A variable is read by its declared name, or changed.
  struct Use {
    Term variable;
    Span where;
    bool is_change;
    /// How many definitions deep it is, if the innermost is a function or a predicate.
    std::size_t depth;
  };

  const Local* find_local(const std::string& name) const;
  void enter(const Declarations::Symbol& definition, const std::vector<Value>& arguments,
             const Span& use);
  void leave(const Span& use);
  OrderedSet<Term> changed_since(std::size_t first_use) const;
  void warn_of_hidden_reads(const OrderedSet<Term>& bound, std::size_t first_use);

  std::vector<Local> locals_;
  std::vector<Expansion> expansions_;
  std::vector<Use> uses_;
  OrderedSet<Term> variables_;
  OrderedSet<Term> changed_;
  OrderedSet<Term> warned_;
  std::size_t renamed_ = 0;
};

}  // namespace railproof::kyx
