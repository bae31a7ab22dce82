#pragma once

#include <vector>

#include "logic/structure.h"

namespace railproof {

/// Why a model satisfies some formulas, as facts about its numbers and about the `kept` symbols.
/// Any other numbers with these facts give a model with the same elements and relations, as long as
/// the formulas quantify over no numbers.
struct Implicant {
  /// Comparisons, and equations on kept symbols. Elements stand in them as literals.
  std::vector<Term> literals;
  /// The model, with constants for the numbers whose existence the formulas claim.
  Structure model;
};

/// What holds for all numbers is only taken
/// at the arguments that occur.
Implicant implicant_of(const std::vector<Term>& formulas, const Structure& model,
                       const std::vector<Symbol>& kept);

}  // namespace railproof
