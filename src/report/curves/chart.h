#pragma once

#include "etcs/calculation.h"
#include "report/markup.h"

namespace railproof::curves {

/// Speed over distance, with the gradient below it. A route's start signal stands at location 0.
Markup chart_of(const etcs::Calculation& calculation, const std::string& start_signal = "");

}  // namespace railproof::curves
