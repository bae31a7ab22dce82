#pragma once

#include <string>

#include "logic/print.h"
#include "system/system.h"

namespace railproof {

/// A formula that the prover made, as the user might have written it: with short names for its
/// variables, and the user's definitions in place of what they abbreviate.
std::string phrase(const System& system, Term formula, Dialect dialect);

/// A label for it, from the words that it relates, such as `eoa_within_granted`.
std::string label_for(const System& system, Term formula);

}  // namespace railproof
