#include <map>

#include "engine/bits/aiger.h"
#include "engine/witness.h"
#include "report/evidence/parts.h"
#include "support/text.h"

namespace railproof::evidence {
namespace {

// A run of a plan has steps that its machine has no event for, so one number must stand for none.
bits::Machine with_idle_event(bits::Machine machine) {
  if (machine.events.size() != 1 || machine.events[0].guard != high)
    machine.events.push_back({"no event", low});
  return machine;
}

}  // namespace

WrittenCircuit write_circuit(const Evidence::Circuit& circuit) {
  bits::Machine machine = with_idle_event(circuit.machine);
  const auto outputs = mapped(circuit.goals, [&](const bits::Goal& goal) {
    return bits::Output{goal.name, machine.circuit.any(goal.dangers)};
  });
  std::vector<Wire> mentioned;
  for (const auto& [goals, argument] : circuit.proofs) {
    append(mentioned, argument.cut);
    for (const std::vector<Wire>& clause : argument.clauses) append(mentioned, clause);
  }
  std::map<std::string, std::size_t> uses;
  std::map<std::uint32_t, std::string> names;
  for (const Wire bit : machine.state)
    ++uses[names[bit.node()] = single_spaced(machine.names.at(bit.node()))];
  const bits::Aiger aiger = bits::as_aiger(std::move(machine), outputs, mentioned);
  const auto literals = [&](const std::vector<Wire>& wires) {
    return mapped(wires, [&](Wire wire) {
      const auto name = names.find(wire.node());
      if (name == names.end() || uses.at(name->second) > 1 || name->second.starts_with('~'))
        return Json(aiger.literal(wire));
      return Json((wire.is_negated() ? "~" : "") + name->second);
    });
  };
  Json invariants = Json::array();
  for (const auto& [goals, argument] : circuit.proofs) {
    invariants.push_back({{"excludes", goals},
                          {"depth", argument.depth},
                          {"cut", literals(argument.cut)},
                          {"clauses", mapped(argument.clauses, literals)}});
  }
  return {aiger.bytes, invariants};
}

Json events_as_json(const Witness& witness, const bits::Machine& machine) {
  const std::vector<std::string> events = mapped(machine.events, &bits::Machine::Event::name);
  Json steps = Json::array();
  for (std::size_t i = 1; i < witness.frames.size(); ++i) {
    const std::size_t number = index_of(events, witness.frames[i].event);
    Json& inputs = steps.emplace_back(Json::object());
    for (std::size_t digit = 0; (number >> digit) != 0; ++digit) {
      if (((number >> digit) & 1U) != 0) inputs[bits::name_of_event_bit(digit)] = "true";
    }
  }
  return steps;
}

}  // namespace railproof::evidence
