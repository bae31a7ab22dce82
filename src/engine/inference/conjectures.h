#pragma once

#include <vector>

#include "engine/inference/atoms.h"

namespace railproof {

/// Facts about numbers that the system's structure suggests, the most telling first.
std::vector<Atom> conjectures_about(const System& system);

/// The parts of the initial condition that speak of variables. Many hold for ever.
std::vector<Term> initial_facts(const System& system);

}  // namespace railproof
