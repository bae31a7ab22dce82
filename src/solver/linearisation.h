#pragma once

#include <cstddef>
#include <vector>

#include "logic/traverse.h"
#include "support/collections.h"

namespace railproof {

/// Puts uninterpreted functions for products and quotients of unknowns, with linear lemmas that are
/// true of them. A contradiction then needs no nonlinear reasoning, and a model in which
/// `exactness()` holds is a true model.
class Linearisation {
 public:
  Term abstract(Term term);
  bool is_trivial() const { return operations_.size() == 0; }

  /// A constant that confines one factor of each product, and each divisor, to a few small values.
  static Term exactness();
  /// The lemmas on single operations that have not been handed out yet.
  std::vector<Term> new_lemmas();
  /// Likewise those that compare two operations with a common operand.
  std::vector<Term> new_order_lemmas();

 private:
  Term operation(Op op, Term a, Term b);

  TermMap abstracted_;
  OrderedSet<Term> operations_;
  std::size_t described_ = 0;
  std::size_t ordered_ = 0;
};

}  // namespace railproof
