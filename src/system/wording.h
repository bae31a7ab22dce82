#pragma once

#include "system/system.h"

namespace railproof {

/// How a spec says this term, if it stands for a form of the language: "at Idle", "eoa = null",
/// "Stop in radio". The words read back as the same term.
std::optional<std::string> wording_in(const System& system, Term term);

}  // namespace railproof
