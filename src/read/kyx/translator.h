#pragma once

#include <optional>
#include <vector>

#include "hybrid/formula.h"
#include "read/kyx/scope.h"

namespace railproof::kyx {

/// Turns the formulas and programs of one entry into those of hybrid/. Its functions throw
/// `InputError` or `Unsupported`, after which it is of no more use.
class Translator {
 public:
  explicit Translator(Declarations declarations) : scope(std::move(declarations)) {}

  hybrid::FormulaPtr formula(const Expression& expression);
  Value term(const Expression& expression);

  Scope scope;
  /// Within an annotation: the loop or flow at whose start `old` looks.
  std::optional<Span> annotated;

 private:
  using Reference = Expression::Reference;
  using Chain = Expression::Chain;

  /// Definitions that use each other can make a short text a huge formula.
  void count_node(const Span& where);
  std::vector<Value> arguments_of(const Reference& reference, std::size_t wanted,
                                  const Span& where);

  Value arithmetic(const Chain& chain);
  Value multiplied(Value left, const Chain& chain);
  Value application(const Reference& reference, const Span& where);
  std::optional<Value> built_in(const Reference& reference, const Span& where);
  Value old(const Value& argument, const Span& where);

  hybrid::FormulaPtr connected(const Chain& chain, const Span& where);
  hybrid::FormulaPtr comparison(const Chain& chain, const char* relation, const Span& where);
  hybrid::FormulaPtr quantified(const Expression::Quantified& quantified, const Span& where);
  hybrid::FormulaPtr modal(const Expression::Modal& modal, const Span& where);
  hybrid::FormulaPtr predicate(const Reference& reference, const Span& where);

  hybrid::ProgramPtr program(const Choice& choice);
  hybrid::ProgramPtr statement(const Statement& statement);
  hybrid::ProgramPtr assignment(const Statement::Assignment& assignment, const Span& where);
  hybrid::ProgramPtr conditional(const Statement::Conditional& conditional, const Span& where);
  hybrid::ProgramPtr braced(const Statement::Braced& braced, const Span& where);
  hybrid::ProgramPtr block(const Block& block, const std::vector<Expression>& annotations);
  hybrid::ProgramPtr flow(const Flow& flow, const std::vector<Expression>& annotations);
  std::vector<hybrid::FormulaPtr> invariants(const std::vector<Expression>& annotations,
                                             const Span& place);

  std::size_t nodes_ = 0;
};

}  // namespace railproof::kyx
