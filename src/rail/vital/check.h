#pragma once

#include "engine/check.h"
#include "rail/vital/program.h"

namespace railproof::vital {

/// Proves each requirement of every run from power-up, or gives cycles that break it.
/// Throws `InputError`.
Result check(const Program& program, const std::vector<Requirement>& requirements,
             const CheckOptions& options);

}  // namespace railproof::vital
