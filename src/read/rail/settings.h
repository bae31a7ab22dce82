#pragma once

#include <string>
#include <vector>

#include "system/system.h"

namespace railproof::spec {

/// Adds an axiom for each setting "name=value". Throws `InputError`.
void add_settings(System& system, const std::vector<std::string>& settings);

}  // namespace railproof::spec
