#pragma once

#include "hybrid/formula.h"

namespace railproof::hybrid {

/// A condition under which every term in it has a value: no divisor is zero, and no radicand
/// negative. Earlier parts of a connective guard later ones. Under a modality it speaks of all
/// values of what the program changes, and so may ask more than is needed.
Term is_defined(const FormulaPtr& formula);
/// The same for an assignment, or for one moment of a flow.
Term is_defined(const Program& program);
/// The same for a term that was computed, not written.
Term has_value(Term term);

}  // namespace railproof::hybrid
