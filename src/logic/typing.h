#pragma once

#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "logic/term.h"

// Solvers know neither null nor enums. To them null is one more constant and an enum one more
// sort, so what the types say has to be spelled out as formulas.

namespace railproof {

/// Collects what the types say about the terms of ground formulas.
class TypingFacts {
 public:
  /// The facts that become relevant with this formula.
  std::vector<Term> needed_for(Term formula);

 private:
  void visit(Term term, std::vector<Term>& facts);

  std::unordered_set<Term> seen_;
  std::unordered_set<Sort> enums_;
  std::unordered_set<Sort> nullable_;
  /// Terms that are not null, of sorts whose null has not come up so far.
  std::unordered_map<Sort, std::vector<Term>> waiting_;
};

/// Quantified formulas for a solver: the variables are kept from null where their types say so.
struct Untyped {
  std::vector<Term> formulas;
  /// What the types say about symbols and sorts.
  std::vector<Term> facts;
  /// The sorts that have a null.
  std::vector<Sort> nullable;
};
Untyped spell_out_types(const std::vector<Term>& formulas);

/// A constant of which nothing is known but that it is not null.
Term some_element(Sort sort);
/// The values of an enum, without null.
std::vector<Term> enum_values(Sort sort);
/// The term equals one of the choices, or null if its type allows that.
Term is_among(Term term, const std::vector<Term>& choices);

}  // namespace railproof
