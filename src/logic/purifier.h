#pragma once

#include <unordered_map>
#include <vector>

#include "logic/traverse.h"

namespace railproof {

/// Replaces the function applications in ground formulas by constants. With the congruence
/// instances the result is satisfiable exactly if the original is (Theorem 3 of Faber, Ihlemann,
/// Jacobs and Sofronie-Stokkermans).
class Purifier {
 public:
  /// `constant` stands for `application`, whose arguments are pure.
  struct Name {
    Term constant;
    Term application;
  };

  Term purify(Term term);
  const std::vector<Name>& names() const { return names_; }
  /// "Equal arguments give equal values", for each two applications of one function.
  std::vector<Term> congruence_instances() const;

 private:
  TermMap constants_;
  std::vector<Name> names_;
};

}  // namespace railproof
