#pragma once

#include <vector>

#include "locality/closure.h"

namespace railproof {

/// Each schema that has variables, at all terms of the closure, which has no obstacles. With the
/// ground schemas these have a model exactly if the schemas have one. Throws `LimitExceeded` if
/// they are too many.
std::vector<Instance> all_instances(const std::vector<Schema>& schemas, const Closure& closure);

}  // namespace railproof
