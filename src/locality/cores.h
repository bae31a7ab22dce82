#pragma once

#include <cstddef>
#include <vector>

#include "locality/decide.h"

// Which premises a proof rests on.

namespace railproof {

/// After `Unsat`: the positions of the premises whose instances the contradiction needs. With
/// `minimal`, it spends more effort on leaving out those that are needless.
std::vector<std::size_t> needed_premises(Context& context, const Problem& problem,
                                         const Decision& decision, bool minimal);

/// The positions of premises that contradict each other, none of which could be shown needless.
std::vector<std::size_t> minimal_conflict(Context& context, const Problem& unsatisfiable);

}  // namespace railproof
