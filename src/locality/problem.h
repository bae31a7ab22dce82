#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "logic/term.h"
#include "support/collections.h"

namespace railproof {

/// A closed formula with the name by which reports know it.
struct Premise {
  std::string label;
  Term formula;
};

/// Can these formulas all hold together?
using Problem = std::vector<Premise>;

inline std::vector<Term> formulas_of(const Problem& problem) {
  return mapped(problem, &Premise::formula);
}

/// A ground consequence of one premise, up to Skolem functions.
struct Instance {
  std::size_t premise;
  Term formula;
  /// What was put for the premise's variables; both are empty where it has none.
  std::vector<Term> variables;
  std::vector<Term> terms;
};

}  // namespace railproof
