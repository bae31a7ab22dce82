#pragma once

#include <cstddef>
#include <vector>

#include "locality/schema.h"

namespace railproof {

/// The instances of a schema in which each function that is applied to a variable is applied as it
/// is in one of the ground `applications`: the set K[G] of a local extension, for one level.
/// Empty if there are more than `most`, or if some variable is below no function.
std::vector<Instance> matching_instances(const Schema& schema,
                                         const std::vector<Term>& applications, std::size_t most);

}  // namespace railproof
