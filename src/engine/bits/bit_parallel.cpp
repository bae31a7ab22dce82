#include "engine/bits/bit_parallel.h"

namespace railproof::bits {

GateOrder gates_in_order(const Circuit& circuit, const std::vector<Wire>& wires) {
  GateOrder program;
  for (const std::uint32_t node : circuit.cone(wires)) {
    const auto [a, b] = circuit.operands(node);
    if (circuit.is_gate(node)) program.push_back({Wire::of(node), a, b});
  }
  return program;
}

BitParallelSimulator::BitParallelSimulator(const Machine& machine)
    : machine_(machine), steps_(machine.events.size()), values_(2 * machine.circuit.size()) {
  restart();
}

void BitParallelSimulator::restart() {
  set(low, 0);
  for (const Wire bit : machine_.state) set(bit, 0);
}

Patterns BitParallelSimulator::enabled(std::size_t event) {
  const Wire guard = machine_.events[event].guard;
  Step& step = steps_[event];
  if (step.updates.empty()) {
    std::vector<Wire> wires{guard};
    for (const auto& [bit, value] : machine_.events[event].updates) {
      step.updates.emplace_back(Wire::of(bit), value);
      wires.push_back(value);
    }
    step.program = gates_in_order(machine_.circuit, wires);
  }
  evaluate(step.program);
  return (*this)[guard];
}

void BitParallelSimulator::fire(std::size_t event, Patterns patterns) {
  new_values_.clear();
  for (const auto& [bit, value] : steps_[event].updates)
    new_values_.push_back(((*this)[value] & patterns) | ((*this)[bit] & ~patterns));
  for (std::size_t i = 0; i < new_values_.size(); ++i)
    set(steps_[event].updates[i].first, new_values_[i]);
}

}  // namespace railproof::bits
