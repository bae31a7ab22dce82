#include "engine/bits/cone.h"

#include <algorithm>

#include "support/collections.h"

namespace railproof::bits {

BoundedCone::BoundedCone(const Machine& whole, Wire danger_in_whole, std::size_t size) {
  const Circuit& circuit = whole.circuit;
  const Machine::Event& event = whole.events.at(0);
  OrderedSet<std::uint32_t> near;
  near.insert(0);
  near.insert(danger_in_whole.node());
  std::unordered_set<std::uint32_t> kept;
  for (std::size_t i = 1; i < near.size() && i <= size; ++i) {
    const std::uint32_t node = near.items()[i];
    kept.insert(node);
    near.insert(circuit.operands(node).first.node());
    near.insert(circuit.operands(node).second.node());
    if (event.updates.contains(node)) near.insert(event.updates.at(node).node());
  }

  std::vector<std::uint32_t> nodes = without(near.items(), 0U);
  std::ranges::sort(nodes);
  Rewiring images{{0, low}};
  const auto image = [&](Wire wire) {
    return images.at(wire.node()).negated_if(wire.is_negated());
  };
  for (const std::uint32_t node : nodes) {
    const auto found = whole.names.find(node);
    const std::string name = found == whole.names.end() ? "cut" : found->second;
    const bool is_input = !circuit.is_gate(node) && !event.updates.contains(node);
    if (is_input || !kept.contains(node)) {
      images[node] = machine.add(machine.inputs, name);
      if (is_input) real_inputs_[images[node].node()] = Wire::of(node);
      if (!is_input) cut_.push_back(Wire::of(node));
    } else if (circuit.is_gate(node)) {
      images[node] = machine.circuit.both(image(circuit.operands(node).first),
                                          image(circuit.operands(node).second));
    } else {
      images[node] = machine.add(machine.state, name);
      real_state_[images[node].node()] = Wire::of(node);
    }
  }
  Rewiring& updates = machine.events.emplace_back(Machine::Event{event.name}).updates;
  for (const std::uint32_t node : nodes) {
    if (kept.contains(node) && event.updates.contains(node))
      updates[images[node].node()] = image(event.updates.at(node));
  }
  danger = image(danger_in_whole);
  is_exact = cut_.empty();
}

std::optional<Path> BoundedCone::in_whole(Path path) const {
  const auto translate = [&](std::vector<Wire>& inputs) {
    for (Wire& input : inputs) {
      if (!real_inputs_.contains(input.node())) return false;
      input = real_inputs_.at(input.node()).negated_if(input.is_negated());
    }
    return true;
  };
  for (Path::Step& step : path.steps) {
    if (!translate(step.inputs)) return std::nullopt;
  }
  return translate(path.last_inputs) ? std::optional(std::move(path)) : std::nullopt;
}

Argument BoundedCone::in_whole(Argument argument) const {
  for (std::vector<Wire>& clause : argument.clauses) {
    for (Wire& bit : clause) bit = real_state_.at(bit.node()).negated_if(bit.is_negated());
  }
  argument.cut = cut_;
  return argument;
}

}  // namespace railproof::bits
