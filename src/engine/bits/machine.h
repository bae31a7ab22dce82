#pragma once

#include <string>
#include <vector>

#include "logic/circuit.h"

namespace railproof::bits {

/// A transition system over bits, which are all false at the start.
struct Machine {
  struct Event {
    std::string name;
    Wire guard = high;
    /// The new values of some state bits, by the state before and the inputs.
    Rewiring updates;
    /// It leaves a lasting obstacle, so random runs save it for their end.
    bool is_drastic = false;
  };

  Circuit circuit;
  std::vector<Wire> state;
  /// These take any values in each step.
  std::vector<Wire> inputs;
  std::vector<Event> events;
  /// Of the variables, and of some gates.
  std::unordered_map<std::uint32_t, std::string> names;

  Wire add(std::vector<Wire>& kind, std::string name) {
    kind.push_back(circuit.variable());
    names.emplace(kind.back().node(), std::move(name));
    return kind.back();
  }
};

/// That no reachable state meets any of the dangers, whatever the inputs.
struct Goal {
  std::string name;
  std::vector<Wire> dangers;
  /// If not, an empty path may stand for one that exists.
  bool needs_path = true;
};

/// A way from the start into a danger. Inputs that are not listed do not matter.
struct Path {
  struct Step {
    std::size_t event;
    std::vector<Wire> inputs;
  };
  std::vector<Step> steps;
  std::vector<Wire> last_inputs;
};

}  // namespace railproof::bits
