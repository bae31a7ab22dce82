#pragma once

#include <string>

#include "engine/run.h"

namespace railproof {

/// The first state as tables, then each step with what it changed. Every line is indented.
std::string run_as_text(const Run& run);

}  // namespace railproof
