#pragma once

#include <memory>
#include <unordered_map>
#include <vector>

#include "logic/traverse.h"
#include "logic/typing.h"
#include "solver/configuration.h"
#include "solver/context.h"
#include "solver/linearisation.h"

namespace railproof {

class Z3Solver;

/// Decides a growing set of formulas without quantifiers. It respects their types.
class GroundSolver {
 public:
  explicit GroundSolver(Context& context, Configuration linear = Configuration::Core);
  GroundSolver(const GroundSolver&) = delete;
  GroundSolver& operator=(const GroundSolver&) = delete;
  ~GroundSolver();

  void add(Term formula);
  /// Lets the models give this term a value of its type, though no formula may have it.
  void mention(Term term);

  /// Tries linear reasoning, then nonlinear.h. The assumptions hold for this call only.
  Answer check(Budget budget, const std::vector<Term>& assumptions = {});
  /// A quick look for a contradiction that needs no fact about the products there are.
  bool fails_whatever_products_are(Budget budget);
  /// Linear reasoning alone. If `is_approximate()`, the model is wrong about some product.
  Answer check_linear(Budget budget, const std::vector<Term>& assumptions);
  bool is_approximate() const { return approximate_; }
  /// After an approximate `Sat`: the rest of `check`.
  Answer check_exactly(Budget budget) { return check_nonlinear(budget, true); }
  /// The same as `check` without a second opinion, for choices on which no verdict rests.
  Answer probe(Budget budget, const std::vector<Term>& assumptions);

  /// After `Sat`, for an application that was added or mentioned, or one of its arguments.
  /// The elements of an uninterpreted sort have arbitrary indices.
  Value value(Term term);
  /// After `Unsat`: assumptions that suffice for it.
  const std::vector<Term>& core() const { return core_; }
  /// After `Unsat`: whether it is nonlinear and no second configuration could decide.
  bool is_unconfirmed() const { return unconfirmed_; }

 private:
  void assert_linear(const std::vector<Term>& formulas);
  Term switch_for(Term assumption);
  Answer check_nonlinear(Budget budget, bool confirm);
  Value raw_value(Term term);

  Context& context_;
  std::unique_ptr<Z3Solver> incremental_;
  Linearisation linearisation_;
  TypingFacts typing_;
  std::vector<Term> formulas_;
  std::vector<Term> mentioned_;
  TermMap switches_;
  std::unordered_map<Term, Value> values_;
  std::vector<Term> core_;
  /// Whether `values_` is all there is of the model.
  bool from_nonlinear_ = false;
  bool approximate_ = false;
  bool unconfirmed_ = false;
};

}  // namespace railproof
