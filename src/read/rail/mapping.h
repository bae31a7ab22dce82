#pragma once

#include "read/rail/expressions.h"
#include "system/refinement.h"

namespace railproof::spec {

/// The body of a `refines` declaration. What it leaves out maps to its namesake in `scope`.
Mapping read_mapping(const ast::Refines& declaration, const System& abstract,
                     const System& concrete, const Scope& scope, Expressions& expressions);

}  // namespace railproof::spec
