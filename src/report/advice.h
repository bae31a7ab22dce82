#pragma once

#include <string>

#include "engine/result.h"

namespace railproof {

/// What to try next about a finding, if its message does not say so itself.
std::string advice_on(const Finding& finding);

}  // namespace railproof
