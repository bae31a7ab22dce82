#pragma once

#include "rail/layout.h"

namespace railproof::testing {

/// Makes random changes to the control and release tables, and compares the verdict on each hazard
/// with explicit search for up to four trains.
void expect_agreement_with_search(const Layout& plan, unsigned variants);

}  // namespace railproof::testing
