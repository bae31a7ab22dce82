#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "read/rail/scope.h"

namespace railproof::spec {

/// Type checks expressions and turns them into terms with their side conditions.
class Expressions {
 public:
  explicit Expressions(const Scope& scope) : scope_(scope) {}

  /// Where a value of this type is needed. An optional one gives the condition that it is not null.
  Checked read(const ast::Expression& syntax, const Type& type);
  Checked formula(const ast::Expression& syntax) { return read(syntax, {Sort::boolean()}); }
  /// Of whatever type it has. `hint` tells the sort of a `null` that nothing else gives away.
  Checked infer(const ast::Expression& syntax, std::optional<Sort> hint = {});
  /// The arguments of a reference to something with these parameters.
  std::vector<Term> arguments(const ast::Reference& reference, const std::vector<Type>& parameters,
                              std::vector<SideCondition>& conditions);

  /// The names and types in a list of binders.
  std::vector<std::pair<std::string, Type>> binders(const std::vector<ast::Binders>& list) const;
  /// Brings the binders into scope as variables, until `unbind`.
  std::vector<Term> bind(const std::vector<ast::Binders>& list);
  void bind(std::string name, Term term) { locals_.emplace_back(std::move(name), term); }
  void unbind(std::size_t count);
  std::optional<Term> local(const std::string& name) const;
  const Function& function(const ast::Name& name) const;
  bool is_timer(Symbol symbol) const;

  /// The variables that may be primed; empty where no prime is allowed at all.
  std::optional<std::vector<Symbol>> primable;

 private:
  Checked number(const ast::Expression& syntax);
  Checked prefixed(const ast::Prefixed& syntax);
  Checked quantified(const ast::Quantified& syntax);
  Checked conditional(const ast::IfThenElse& syntax, std::optional<Sort> hint);
  Checked reference(const ast::Reference& syntax);
  Checked location(const ast::Reference& syntax);
  Checked built_in(const ast::Reference& syntax);
  Symbol primed(const ast::Name& name, const Function& variable) const;
  Checked chain(const ast::Chain& syntax);
  Checked connectives(const ast::Chain& syntax, ast::Connective connective);
  Checked comparisons(const ast::Chain& syntax);
  Checked arithmetic(const ast::Chain& syntax);
  Checked exponentiation(const ast::Chain& syntax);
  std::pair<Checked, Checked> alike(const ast::Expression& a, const ast::Expression& b,
                                    std::optional<Sort> hint);
  static void check_alike(Term a, Term b, const Span& where);

  const Scope& scope_;
  std::vector<std::pair<std::string, Term>> locals_;
};

}  // namespace railproof::spec
