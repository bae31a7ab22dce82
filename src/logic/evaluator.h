#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "logic/structure.h"
#include "logic/traverse.h"

namespace railproof {

/// Computes the exact value of terms in a structure. This is what confirms every counterexample,
/// so it knows nothing of the solver or the reduction. Division by zero gives zero.
/// Its functions throw `LimitExceeded` where a quantifier cannot be decided with fair effort.
class Evaluator {
 public:
  /// Gets the position of each variable's value in its list; returns whether to go on.
  using Visitor = std::function<bool(const std::vector<std::size_t>&)>;

  explicit Evaluator(const Structure& structure) : structure_(structure) {}

  Value value(Term term);
  Value value(Term term, const std::vector<Term>& variables, const std::vector<Value>& values);
  Value value(Symbol symbol, const std::vector<Value>& arguments);
  bool holds(Term formula);

  /// Visits each choice among the candidates for the variables that makes `formula` false.
  void for_each_violation(const std::vector<Term>& variables,
                          const std::vector<std::vector<Value>>& candidates, Term formula,
                          const Visitor& visit);
  /// Values of the variables that make `formula` false, among all values of their types.
  std::optional<std::vector<Value>> find_violation(const std::vector<Term>& variables,
                                                   Term formula);
  /// The term with all symbols replaced by their meaning, and only numbers still quantified.
  Term specialise(Term term);

 private:
  class Scope;
  struct Enumeration;

  const Value* bound_value(Term variable) const;
  Number number(Term term) { return std::get<Number>(value(term)); }
  Number arithmetic(Term term);
  bool enumerate(Enumeration& state);
  Term specialise_quantifier(Term quantifier);
  Term specialise_call(Symbol symbol, const std::vector<Term>& arguments);

  const Structure& structure_;
  /// Innermost last. A variable without a value stays symbolic in `specialise`.
  std::vector<std::pair<Term, std::optional<Value>>> bindings_;
  std::unordered_map<Term, std::vector<Term>> disjuncts_;
  std::size_t steps_ = 0;
};

/// Whether the structure is well typed and is shown to satisfy all the formulas.
bool is_model(const Structure& structure, const std::vector<Term>& formulas);

}  // namespace railproof
