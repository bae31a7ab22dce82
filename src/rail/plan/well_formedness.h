#pragma once

#include <vector>

#include "rail/plan/plan.h"

namespace railproof {

/// The four conditions of James et al. (Definition 1), each broken one as a warning on its row.
/// They do not imply safety. Unless `strict`, a lock may be released on the exit that a route leads
/// to, and a facing point in an overlap need not be listed.
std::vector<Warning> ill_formed_rows(const Plan& plan, bool strict);

/// Why a proof of this plan may mean less than it seems to.
std::vector<Warning> reasons_for_doubt(const Plan& plan);

}  // namespace railproof
