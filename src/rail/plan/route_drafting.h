#pragma once

#include "rail/plan/plan.h"

namespace railproof {

/// Rows of the control and release tables for these signals, under the plan's operating rules: a
/// route for each way to the next signal, with its overlap and flank protection. Its conflicts
/// include the routes that the plan has. Nothing here shows them safe. Throws `InputError`.
Layout drafted_routes(const Plan& plan, const Ids& signals);

}  // namespace railproof
