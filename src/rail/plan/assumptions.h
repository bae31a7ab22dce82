#pragma once

#include <string>
#include <vector>

#include "rail/plan/plan.h"

namespace railproof {

/// The operating rules in force, and all else that a proof of the plan assumes, a sentence each.
std::vector<std::string> assumptions_of(const Plan& plan);

}  // namespace railproof
