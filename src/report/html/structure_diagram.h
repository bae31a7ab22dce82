#pragma once

#include "engine/run.h"
#include "report/markup.h"

namespace railproof::html {

/// A run of a spec. If constants link the elements of one sort into lines, and a variable puts
/// those of another on them, it draws the one on the other; else a graph of elements and links.
Markup structure_diagram(const Run& run);

/// All values of one frame, with those marked that the step changed.
Markup state_table(const Run& run, std::size_t step);

}  // namespace railproof::html
