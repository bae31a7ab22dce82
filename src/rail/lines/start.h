#pragma once

#include <optional>

#include "engine/queries.h"
#include "engine/result.h"
#include "rail/lines/grounding.h"

namespace railproof {

/// A proof says nothing of a line on which the system has no state to start in. This gives such a
/// line, and else says in `result` for how many it found one.
std::optional<Finding> line_without_start(const System& system, const Network& network,
                                          const std::vector<Decomposition::Line>& lines,
                                          Grounding& grounding, const Resources& resources,
                                          Result& result);

/// Whether the tables can bear on the start in a way that no part about constants shows.
bool start_reads_tables(const System& system);

}  // namespace railproof
