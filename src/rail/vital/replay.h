#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "engine/run.h"
#include "rail/vital/program.h"

namespace railproof::vital {

/// The inputs that are true, for each cycle from power-up.
using Stimulus = std::vector<std::set<std::string>>;

/// Runs the equations themselves, apart from the machine that they were turned into. If the formula
/// is false after the last cycle, it gives the inputs and equations that make it so.
std::optional<Run> replay(const Program& program, Term formula,
                          const std::function<Dated(const std::string&)>& meaning_of,
                          const Stimulus& stimulus);

}  // namespace railproof::vital
