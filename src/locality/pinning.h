#pragma once

#include <vector>

#include "logic/structure.h"

// A structure as formulas that a solver can take. Its elements go by the constants of a bounded
// reduction.

namespace railproof {

/// The constant for an element of a bounded sort. Those of one sort need not differ.
Term named_element(Sort sort, std::size_t index);
std::vector<Term> named_elements(const Structure& structure, Sort sort);
/// With those constants in place of the literals for elements.
Term with_named_elements(Term term);

/// That the symbol means what it does in the structure.
Term pinned(const Structure& structure, Symbol symbol);

}  // namespace railproof
