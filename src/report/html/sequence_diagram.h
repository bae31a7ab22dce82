#pragma once

#include "engine/run.h"
#include "report/markup.h"

namespace railproof::html {

/// A lifeline for each party that sends or receives, a row for each step, and an arrow from where a
/// message is sent to each place where it is received. Empty for a run without messages.
Markup sequence_diagram(const Run& run);

}  // namespace railproof::html
