#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "solver/configuration.h"
#include "solver/z3_session.h"

namespace railproof {

/// A Z3 solver in one configuration. It takes formulas as they are: see logic/typing.h.
class Z3Solver {
 public:
  Z3Solver(Context& context, Configuration configuration);

  void add(Term formula);
  /// The assumptions are Boolean constants.
  Answer check(Budget budget, const std::vector<Term>& assumptions = {});
  /// The same, but it leaves no model.
  Answer decide(Budget budget, const std::vector<Term>& assumptions = {});

  /// With these formulas added for this call only. It leaves no model.
  Answer check_alone(const std::vector<Term>& formulas, Budget budget);

  /// After `Unsat`: the assumptions that were needed.
  std::vector<Term> core(const std::vector<Term>& assumptions) const;
  /// After `Sat`. Two elements get the same index exactly if they are equal; null is not told
  /// apart.
  Value value(Term term);
  Value value(Z3_ast ast, Sort sort);
  /// After `Sat`: the elements of an uninterpreted sort.
  std::vector<Z3Ref<Z3_ast>> universe(Sort sort);

 private:
  Context& context_;
  Z3Session& z3_;
  Z3Ref<Z3_solver> solver_;
  Z3Ref<Z3_model> model_;
  std::vector<Z3Ref<Z3_ast>> elements_;
};

}  // namespace railproof
