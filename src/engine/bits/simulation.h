#pragma once

#include <optional>
#include <vector>

#include "engine/bits/machine.h"
#include "solver/context.h"

namespace railproof::bits {

/// Candidate invariants: the clauses over each atom, and over each of these pairs of atoms.
struct Templates {
  std::vector<Wire> atoms;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> pairs;
};

struct Simulation {
  /// The candidates that no state broke, but for those that a shorter one implies.
  std::vector<Wire> survivors;
  /// For each goal, the shortest way into a danger that was found.
  std::vector<std::optional<Path>> paths;
};

/// Random runs of a machine without inputs, 64 at a time, and the same ones on every call.
Simulation simulate(Machine& machine, const std::vector<Goal>& goals, const Templates& templates,
                    Allowance& allowance);

/// For a machine with one event that is always enabled: whether each wire was ever true.
std::vector<bool> seen_in_random_runs(const Machine& machine, const std::vector<Wire>& wires);

}  // namespace railproof::bits
