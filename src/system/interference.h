#pragma once

#include "system/system.h"

namespace railproof {

/// If events name their owners, adds the claim that no event falsifies the guard of one with which
/// it shares no owner. Throws `InputError` if some do and others do not.
void claim_non_interference(System& system);

}  // namespace railproof
