#pragma once

#include <vector>

#include "read/pyv/vocabulary.h"

namespace railproof::pyv {

/// A formula in which only `parameters` are free. The state after a step has primed symbols.
struct OpenFormula {
  std::vector<Term> parameters;
  Term body;
};

/// Throws `InputError`.
OpenFormula read_formula(const Vocabulary& vocabulary, const std::vector<Syntax>& parameters,
                         const Syntax& formula);

}  // namespace railproof::pyv
