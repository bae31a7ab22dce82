#pragma once

#include "rail/vital/program.h"

namespace railproof::vlc {

// These throw `InputError`.

/// In our form or the vendor's.
vital::Program read_program(const SourcePtr& source);
std::vector<vital::Requirement> read_requirements(const SourcePtr& source);

}  // namespace railproof::vlc
