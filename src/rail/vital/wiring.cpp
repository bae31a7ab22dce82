#include "rail/vital/wiring.h"

#include <fmt/core.h>

#include "support/collections.h"

namespace railproof::vital {

Wiring::Wiring(const Program& program) {
  machine.events.push_back({"cycle"});
  std::vector<std::pair<std::string, Wire>> memories;
  for (const Equation& equation : program.equations) {
    if (values_.contains(equation.name)) continue;
    memories.emplace_back(equation.name, machine.add(machine.state, equation.name + "_J_1"));
    values_.insert(memories.back());
  }
  for (const Equation& equation : program.equations) {
    const Wire now = wire_of(equation.formula, nullptr);
    Wire lasting = now;
    for (std::size_t cycle = 1; cycle <= equation.delay; ++cycle)
      lasting = machine.circuit.both(
          now, delayed(lasting, fmt::format("{}.timer{}", equation.name, cycle)));
    values_[equation.name] = lasting;
    machine.names.emplace(lasting.node(), (lasting.is_negated() ? "~" : "") + equation.name);
  }
  for (const auto& [name, bit] : memories) {
    machine.events[0].updates[bit.node()] = values_.at(name);
    delays_.emplace(values_.at(name), bit);
  }
  own_.insert(program.declared_inputs.begin(), program.declared_inputs.end());
  for (const auto& [name, wire] : values_) own_.insert(name);
}

Wire Wiring::current(const std::string& name) {
  const auto found = values_.find(name);
  return found != values_.end() ? found->second : values_[name] = machine.add(machine.inputs, name);
}

Wire Wiring::delayed(Wire wire, const std::string& name) {
  const auto [entry, is_new] = delays_.try_emplace(wire);
  if (is_new) {
    entry->second = machine.add(machine.state, name);
    machine.events[0].updates[entry->second.node()] = wire;
  }
  return entry->second;
}

Wire Wiring::has_run(std::size_t cycles) {
  Wire result = high;
  for (std::size_t cycle = 1; cycle <= cycles; ++cycle)
    result = delayed(result, fmt::format("cycle.{}.has.run", cycle));
  return result;
}

Dated Wiring::meaning_of(const std::string& written, const Requirement& of) const {
  return has(written) && !of.is_generated ? Dated{written} : dated(written);
}

Wire Wiring::at_end(Term formula, const Requirement& of) { return wire_of(formula, &of); }

Wire Wiring::wire_of(Term formula, const Requirement* of) {
  const auto operands = mapped(formula.operands(), [&](Term part) { return wire_of(part, of); });
  switch (formula.op()) {
    case Op::Literal: return formula.is_true() ? high : low;
    case Op::Not: return !operands[0];
    case Op::And: return machine.circuit.all(operands);
    case Op::Or: return machine.circuit.any(operands);
    case Op::Implies: return machine.circuit.either(!operands[0], operands[1]);
    default: break;
  }
  const auto [name, cycles_ago] =
      of != nullptr ? meaning_of(formula.symbol().name(), *of) : Dated{formula.symbol().name()};
  Wire wire = current(name);
  for (std::size_t cycle = 1; cycle <= cycles_ago; ++cycle)
    wire = delayed(wire, fmt::format("{}_J_{}", name, cycle));
  return wire;
}

}  // namespace railproof::vital
