#pragma once

#include <string>

#include "engine/result.h"

namespace railproof {

/// What to try next about a finding, if its message does not say so itself. It suggests no
/// command or option that led to the result.
std::string advice_on(const Finding& finding, const Result& result);

}  // namespace railproof
