#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "engine/bits/machine.h"

namespace railproof::bits {

/// A bit for each of 64 runs that go on side by side.
using Lanes = std::uint64_t;
inline constexpr std::size_t lane_count = 64;

/// The gates that some wires need, each with its operands, in an order in which to evaluate them.
using LanesProgram = std::vector<std::array<Wire, 3>>;
LanesProgram lanes_program(const Circuit& circuit, const std::vector<Wire>& wires);

/// Runs a machine in all lanes at once.
class LaneRunner {
 public:
  explicit LaneRunner(const Machine& machine);

  void restart();
  void set(Wire wire, Lanes lanes) {
    values_[wire.code] = lanes;
    values_[(!wire).code] = ~lanes;
  }
  void evaluate(const LanesProgram& program) {
    for (const auto& [gate, a, b] : program) set(gate, (*this)[a] & (*this)[b]);
  }
  /// Of a gate: as it was last evaluated.
  Lanes operator[](Wire wire) const { return values_[wire.code]; }

  Lanes enabled(std::size_t event);
  /// Straight after `enabled` for that event.
  void fire(std::size_t event, Lanes lanes);

 private:
  struct Step {
    LanesProgram program;
    std::vector<std::pair<Wire, Wire>> updates;
  };

  const Machine& machine_;
  /// Each is made when first needed.
  std::vector<Step> steps_;
  std::vector<Lanes> values_;
  std::vector<Lanes> new_values_;
};

}  // namespace railproof::bits
