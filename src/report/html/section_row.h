#pragma once

#include "engine/run.h"
#include "report/markup.h"

namespace railproof::html {

/// For a run with a `track`: its sections in a row as they are linked, with the trains on them.
Markup section_row(const Run& run);

}  // namespace railproof::html
