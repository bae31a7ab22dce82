#pragma once

#include "etcs/calculation.h"

namespace railproof::etcs {

/// Where the case lies outside what is proved. There is a supervision for each of its targets.
std::vector<Gap> gaps_in(const Calculation& calculation,
                         const std::vector<Supervision>& supervisions);

}  // namespace railproof::etcs
