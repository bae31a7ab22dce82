#pragma once

#include <vector>

#include "engine/run.h"
#include "logic/structure.h"
#include "system/system.h"

namespace railproof {

/// Gives a run the track that its system describes, if a constant links or numbers the elements of
/// one sort. It goes by what the formulas do with the symbols, not by their names. The frames have
/// a field for each symbol of the `states`.
void add_track_view(const System& system, const std::vector<Structure>& states, Run& run);

}  // namespace railproof
