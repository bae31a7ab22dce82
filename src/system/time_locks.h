#pragma once

#include <vector>

#include "system/doubts.h"

namespace railproof {

/// For each deadline: that it falls due while no event can meet it. An event that makes an earlier
/// deadline due does not count, so events cannot pass the stop around for ever.
std::vector<Doubt> doubts_about_time(const System& system);

}  // namespace railproof
