#pragma once

#include <string>

#include "rail/lines/decomposition.h"

namespace railproof {

std::string decomposition_as_text(const Network& network,
                                  const std::vector<Decomposition>& directions);

}  // namespace railproof
