#pragma once

#include <string>
#include <vector>

#include "etcs/calculation.h"

// What a calculation stands on.

namespace railproof::etcs {

/// What the theorems assume of its train and track, a sentence each.
std::vector<std::string> assumptions_of(const Calculation& calculation);

/// The parts of the standard that it uses, and that no figure of the agency's calculator confirms.
std::vector<std::string> unconfirmed_parts(const Calculation& calculation);

}  // namespace railproof::etcs
