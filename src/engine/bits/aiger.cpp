#include "engine/bits/aiger.h"

#include <fmt/core.h>

#include "support/collections.h"
#include "support/text.h"

namespace railproof::bits {
namespace {

// In the order of the state.
std::vector<Wire> next_state(Machine& machine) {
  Circuit& circuit = machine.circuit;
  std::vector<Wire> digits;
  while ((std::size_t{1} << digits.size()) < machine.events.size())
    digits.push_back(machine.add(machine.inputs, name_of_event_bit(digits.size())));
  Rewiring next;
  for (const Wire bit : machine.state) next[bit.node()] = bit;
  for (std::size_t number = 0; number < machine.events.size(); ++number) {
    Wire is_chosen = high;
    for (std::size_t i = 0; i < digits.size(); ++i)
      is_chosen = circuit.both(is_chosen, digits[i].negated_if(((number >> i) & 1U) == 0));
    const Wire fires = circuit.both(is_chosen, machine.events[number].guard);
    for (const Wire bit : machine.state) {
      const auto update = machine.events[number].updates.find(bit.node());
      if (update != machine.events[number].updates.end())
        next[bit.node()] = circuit.choose(fires, update->second, next[bit.node()]);
    }
  }
  return mapped(machine.state, [&](Wire bit) { return next[bit.node()]; });
}

void append_delta(std::string& bytes, std::uint32_t delta) {
  for (; delta >= 0x80; delta >>= 7U) bytes += static_cast<char>((delta & 0x7FU) | 0x80U);
  bytes += static_cast<char>(delta);
}

}  // namespace

std::string name_of_event_bit(std::size_t digit) { return fmt::format("event bit {}", digit); }

Aiger as_aiger(Machine machine, const std::vector<Output>& outputs,
               const std::vector<Wire>& also_kept) {
  const std::vector<Wire> roots = concatenated(next_state(machine), mapped(outputs, &Output::wire));
  const Circuit& circuit = machine.circuit;
  const auto gates = filtered(circuit.cone(concatenated(roots, also_kept)),
                              [&](std::uint32_t node) { return circuit.is_gate(node); });
  Aiger file{"", std::vector<std::uint32_t>(circuit.size())};
  auto& [bytes, numbers] = file;
  std::uint32_t count = 0;
  for (const Wire variable : concatenated(machine.inputs, machine.state))
    numbers[variable.node()] = ++count;
  for (const std::uint32_t gate : gates) numbers[gate] = ++count;
  const auto literal = [&](Wire wire) { return file.literal(wire); };

  bytes = fmt::format("aig {} {} {} {} {}\n", count, machine.inputs.size(), machine.state.size(),
                      outputs.size(), gates.size());
  for (const Wire root : roots) bytes += fmt::format("{}\n", literal(root));
  for (const std::uint32_t gate : gates) {
    const auto [a, b] = circuit.operands(gate);
    const std::uint32_t larger = std::max(literal(a), literal(b));
    append_delta(bytes, literal(Wire::of(gate)) - larger);
    append_delta(bytes, larger - std::min(literal(a), literal(b)));
  }
  for (const auto& [letter, variables] : {std::pair('i', &machine.inputs), {'l', &machine.state}}) {
    for (std::size_t i = 0; i < variables->size(); ++i)
      bytes += fmt::format("{}{} {}\n", letter, i,
                           single_spaced(machine.names.at((*variables)[i].node())));
  }
  for (std::size_t i = 0; i < outputs.size(); ++i)
    bytes += fmt::format("o{} {}\n", i, single_spaced(outputs[i].name));
  bytes += "c\nWritten by railproof. The events, by number:\n";
  for (std::size_t number = 0; number < machine.events.size(); ++number)
    bytes += fmt::format("{} {}\n", number, machine.events[number].name);
  return file;
}

}  // namespace railproof::bits
