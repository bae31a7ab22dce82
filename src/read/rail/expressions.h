#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "read/rail/scope.h"

namespace railproof::rail {

/// Type checks expressions and turns them into terms with their side conditions.
class Expressions {
 public:
  explicit Expressions(const Scope& scope) : scope_(scope) {}

  /// Where a value of this type is needed. An optional one gives the condition that it is not null.
  Checked read(const Syntax& syntax, const Type& type);
  Checked formula(const Syntax& syntax) { return read(syntax, {Sort::boolean()}); }
  /// Of whatever type it has. `hint` tells the sort of a `null` that nothing else gives away.
  Checked infer(const Syntax& syntax, std::optional<Sort> hint = {});
  /// The arguments of a reference to something with these parameters.
  std::vector<Term> arguments(const Syntax& reference, const std::vector<Type>& parameters,
                              std::vector<SideCondition>& conditions);

  /// The names and types in a list of binders.
  std::vector<std::pair<std::string, Type>> binders(const Syntax& list) const;
  /// Brings the binders into scope as variables, until `unbind`.
  std::vector<Term> bind(const Syntax& list);
  void bind(std::string name, Term term) { locals_.emplace_back(std::move(name), term); }
  void unbind(std::size_t count);
  std::optional<Term> local(const std::string& name) const;
  const Function& function(const Syntax& name) const;
  bool is_timer(Symbol symbol) const;

  /// The variables that may be primed; empty where no prime is allowed at all.
  std::optional<std::vector<Symbol>> primable;

 private:
  Checked dispatch(const Syntax& syntax, std::optional<Sort> hint);
  Checked number(const Syntax& syntax);
  Checked phrase(const Syntax& syntax, std::optional<Sort> hint);
  Checked conditional(const Syntax& syntax, std::optional<Sort> hint);
  Checked reference(const Syntax& syntax);
  Checked location(const Syntax& syntax);
  Checked built_in(const Syntax& syntax);
  Symbol primed(const Syntax& name, const Function& variable) const;
  Checked chain(const Syntax& syntax);
  Checked connectives(const Syntax& syntax);
  Checked comparisons(const Syntax& syntax);
  Checked arithmetic(const Syntax& syntax);
  Checked exponentiation(const Syntax& syntax);
  std::pair<Checked, Checked> alike(const Syntax& a, const Syntax& b, std::optional<Sort> hint);
  static void check_alike(Term a, Term b, const Span& where);

  const Scope& scope_;
  std::vector<std::pair<std::string, Term>> locals_;
};

}  // namespace railproof::rail
