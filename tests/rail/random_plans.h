#pragma once

#include <random>

#include "rail/layout.h"

namespace railproof::testing {

/// A small layout with signals and operating rules of all kinds, and its draft with up to two
/// faults.
Layout random_plan(std::mt19937& random);

/// Changes one entry of the control or release table.
void change_one_entry(Layout& layout, std::mt19937& random);

/// A line of stations, each with ladders of points to so many platforms, and no tables yet.
Layout line_of_stations(int stations, int platforms);

}  // namespace railproof::testing
