#pragma once

#include <string>
#include <vector>

#include "engine/queries.h"
#include "system/system.h"

namespace railproof {

struct Constraint {
  /// About the chosen parameters alone.
  Term formula;
  /// The obligation that called for it.
  std::string obligation;
  /// Proved: whenever the parameters meet the axioms on them alone but not this, the other symbols
  /// have values with which an obligation fails.
  bool is_necessary;
};

struct Constraints {
  /// They seem to suffice. Nothing may rest on that before plain induction has proved it.
  std::vector<Constraint> found;
  /// Why the search ended early, if it did.
  std::string obstacle;
};

/// The weakest condition on some constants under which the obligations hold, as far as the method
/// can tell: each counterexample is generalised to a case, by eliminating all other symbols, and
/// that case is ruled out, until no counterexample is left.
Constraints derive_constraints(const System& system, const std::vector<Symbol>& parameters,
                               const Resources& resources);

}  // namespace railproof
