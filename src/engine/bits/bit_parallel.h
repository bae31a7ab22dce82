#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "engine/bits/machine.h"

namespace railproof::bits {

/// A bit for each of 64 runs that go on side by side.
using Patterns = std::uint64_t;
inline constexpr std::size_t pattern_count = 64;

/// The gates that some wires need, each with its operands, in an order in which to evaluate them.
using GateOrder = std::vector<std::array<Wire, 3>>;
GateOrder gates_in_order(const Circuit& circuit, const std::vector<Wire>& wires);

/// Runs a machine in all patterns at once.
class BitParallelSimulator {
 public:
  explicit BitParallelSimulator(const Machine& machine);

  void restart();
  void set(Wire wire, Patterns patterns) {
    values_[wire.code] = patterns;
    values_[(!wire).code] = ~patterns;
  }
  void evaluate(const GateOrder& program) {
    for (const auto& [gate, a, b] : program) set(gate, (*this)[a] & (*this)[b]);
  }
  /// Of a gate: as it was last evaluated.
  Patterns operator[](Wire wire) const { return values_[wire.code]; }

  Patterns enabled(std::size_t event);
  /// Straight after `enabled` for that event.
  void fire(std::size_t event, Patterns patterns);

 private:
  struct Step {
    GateOrder program;
    std::vector<std::pair<Wire, Wire>> updates;
  };

  const Machine& machine_;
  /// Each is made when first needed.
  std::vector<Step> steps_;
  std::vector<Patterns> values_;
  std::vector<Patterns> new_values_;
};

}  // namespace railproof::bits
