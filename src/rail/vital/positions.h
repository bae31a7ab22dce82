#pragma once

#include <vector>

#include "rail/network.h"

namespace railproof::vital {

/// Any one of several ways for the points to lie.
using Positions = std::vector<Lies>;

/// Without the ways that only add to another, and sorted.
Positions absorbed(Positions positions);
/// Its prime implicants, taking each point to lie either normal or reverse.
Positions prime(Positions positions);

/// What a path needs of the points at which it could take another way.
Lies facing_lies(const Network& network, const Ids& path);

}  // namespace railproof::vital
