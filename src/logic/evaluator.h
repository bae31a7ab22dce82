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

  /// It remembers values, so a function must not change once it has been evaluated.
  explicit Evaluator(const Structure& structure, std::size_t step_limit = 50'000'000)
      : structure_(structure), step_limit_(step_limit) {}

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

  /// The number of values tried for variables so far.
  std::size_t steps() const { return steps_; }

 private:
  class Scope;
  /// How to go through the values of some variables in search of a violation.
  struct Plan {
    std::vector<Term> variables;
    std::vector<std::vector<Value>> candidates;
    /// Entry k holds the disjuncts that need only the first k variables.
    std::vector<std::vector<Term>> decidable;
  };
  /// The values of a function on a small finite domain, as far as they were asked for.
  struct Memo {
    std::vector<std::size_t> extents;
    std::vector<std::optional<Value>> cells;
  };

  static Plan plan_for(std::vector<Term> variables, std::vector<std::vector<Value>> candidates,
                       Term formula);
  std::vector<std::vector<Value>> all_values(const std::vector<Term>& variables) const;
  Memo& memo_for(Symbol symbol);
  Value application(Term term);
  bool quantifier_holds(Term quantifier);

  const Value* bound_value(Term variable) const;
  Number number(Term term) { return std::get<Number>(value(term)); }
  Number arithmetic(Term term);
  bool enumerate(const Plan& plan, std::vector<std::size_t>& choice, const Visitor& visit);
  Term specialise_quantifier(Term quantifier);
  Term specialise_call(Symbol symbol, const std::vector<Term>& arguments);

  const Structure& structure_;
  std::size_t step_limit_;
  /// Innermost last. A variable without a value stays symbolic in `specialise`.
  std::vector<std::pair<Term, std::optional<Value>>> bindings_;
  std::unordered_map<Term, Plan> plans_;
  std::unordered_map<Symbol, Memo> memos_;
  std::size_t steps_ = 0;
};

/// Whether the structure is well typed and is shown to satisfy all the formulas.
bool is_model(const Structure& structure, const std::vector<Term>& formulas);

}  // namespace railproof
