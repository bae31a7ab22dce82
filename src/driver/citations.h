#pragma once

#include "engine/check.h"

namespace railproof {

/// Checks the entries of each archive that use the definitions which the spec took from it, and
/// adds them to `result` as properties named "archive: title".
void check_citations(const System& system, const CheckOptions& options, Result& result);

}  // namespace railproof
