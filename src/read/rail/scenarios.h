#pragma once

#include "read/rail/expressions.h"
#include "system/composition.h"

namespace railproof::spec {

/// `events` has the parts that it may name, the nearest first.
Scenario read_scenario(const ast::Scenario& declaration, const std::vector<const Part*>& events,
                       Expressions& expressions);

Scenario read_reachable(const ast::Reachable& declaration, Expressions& expressions);

}  // namespace railproof::spec
