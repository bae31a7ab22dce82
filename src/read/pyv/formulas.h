#pragma once

#include <vector>

#include "read/pyv/vocabulary.h"

// These throw `InputError`.

namespace railproof::pyv {

/// A formula in which only `parameters` are free. The state after a step has primed symbols.
struct OpenFormula {
  std::vector<Term> parameters;
  Term body;
  /// As in `Vocabulary::Function`.
  std::vector<Term> shifted_parameters;
};

/// An expression about one state.
Term read_term(const Vocabulary& vocabulary, const Expression& expression,
               Sort sort = Sort::boolean());
/// A transition or a theorem about two states, or else a definition, which may be about either.
OpenFormula read_formula(const Vocabulary& vocabulary, const std::vector<Binder>& parameters,
                         const Expression& formula, bool has_two_states);

/// Sets `uses_old` and `uses_new` if the formula does.
void note_dialect(Vocabulary& vocabulary, const Expression& formula);

}  // namespace railproof::pyv
