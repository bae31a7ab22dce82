#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "system/system.h"

namespace railproof {

/// Which numeric symbols measure the same kind of thing, since the system adds, compares or assigns
/// them to each other.
class Dimensions {
 public:
  explicit Dimensions(const System& system);

  bool are_same(Term a, Term b) const;

 private:
  Symbol representative(Symbol symbol) const;
  /// Empty for a numeral, and for a product of unknowns.
  std::optional<Symbol> of(Term term) const;
  void join(const std::vector<Term>& terms);

  std::unordered_map<Symbol, Symbol> joined_;
};

/// The clauses, guards, effects and updates, with the arguments of each step as variables.
std::vector<Term> formulas_in(const System& system);

}  // namespace railproof
