#pragma once

#include <vector>

#include "engine/run.h"
#include "hybrid/path.h"
#include "logic/structure.h"

namespace railproof::hybrid {

/// The exact value of a closed term in a model, with its square roots taken.
Number value_in(const Structure& model, Term term);
bool holds_in(const Structure& model, Term formula);

/// The path with the model's numbers for its unknowns, ready to go on from. There is none if a
/// number is irrational.
std::optional<Path> made_concrete(const Path& path, const Structure& model);

/// The run along the goal's path in a model that breaks the goal.
Run tell(const Goal& goal, const Structure& model, const Entry& entry, bool from_start);

}  // namespace railproof::hybrid
