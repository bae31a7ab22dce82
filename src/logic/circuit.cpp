#include "logic/circuit.h"

#include <algorithm>
#include <unordered_set>

#include "support/collections.h"

namespace railproof {

Wire Circuit::variable() {
  operands_.emplace_back(low, low);
  return Wire::of(static_cast<std::uint32_t>(size() - 1));
}

Wire Circuit::both(Wire a, Wire b) {
  if (b < a) std::swap(a, b);
  if (a == low || a == !b) return low;
  if (a == high || a == b) return b;
  const auto [gate, is_new] = gates_.try_emplace((std::uint64_t{a.code} << 32U) | b.code,
                                                 Wire::of(static_cast<std::uint32_t>(size())));
  if (is_new) operands_.emplace_back(a, b);
  return gate->second;
}

Wire Circuit::choose(Wire test, Wire then, Wire otherwise) {
  return then == otherwise ? then : either(both(test, then), both(!test, otherwise));
}

Wire Circuit::all(const std::vector<Wire>& wires) {
  Wire result = high;
  for (const Wire wire : wires) result = both(result, wire);
  return result;
}

Wire Circuit::any(const std::vector<Wire>& wires) {
  Wire result = low;
  for (const Wire wire : wires) result = either(result, wire);
  return result;
}

std::vector<std::uint32_t> Circuit::cone(const std::vector<Wire>& wires) const {
  OrderedSet<std::uint32_t> nodes;
  for (const Wire wire : wires) {
    walk(
        wire, [&](std::uint32_t node) { return node == 0 || nodes.contains(node); },
        [&](std::uint32_t node) { nodes.insert(node); });
  }
  return nodes.items();
}

std::vector<std::uint32_t> Circuit::support(Wire wire) const {
  return filtered(cone({wire}), [&](std::uint32_t node) { return !is_gate(node); });
}

Wire Circuit::rewired(Wire wire, Rewiring& rewiring) {
  const auto image = [&](Wire old) { return rewiring.at(old.node()).negated_if(old.is_negated()); };
  walk(
      wire, [&](std::uint32_t node) { return rewiring.contains(node); },
      [&](std::uint32_t node) {
        const auto [a, b] = operands_[node];
        rewiring.emplace(node, is_gate(node) ? both(image(a), image(b)) : Wire::of(node));
      });
  return image(wire);
}

void Valuation::set(std::uint32_t variable, bool value) {
  if (marks_.size() <= variable) marks_.resize(circuit_.size());
  marks_[variable] = 2 * round_ + (value ? 1 : 0);
}

bool Valuation::operator[](Wire wire) {
  if (marks_.size() <= wire.node()) marks_.resize(circuit_.size());
  circuit_.walk(
      wire, [&](std::uint32_t node) { return marks_[node] / 2 == round_; },
      [&](std::uint32_t node) {
        const auto [a, b] = circuit_.operands(node);
        set(node, circuit_.is_gate(node) && known(a) && known(b));
      });
  return known(wire);
}

std::vector<Wire> Valuation::reasons_for(std::vector<Wire> wires) {
  std::unordered_set<std::uint32_t> seen{0};
  std::vector<Wire> reasons;
  while (!wires.empty()) {
    const Wire wire = wires.back();
    wires.pop_back();
    if (!seen.insert(wire.node()).second) continue;
    const auto [a, b] = circuit_.operands(wire.node());
    if (!circuit_.is_gate(wire.node())) {
      reasons.push_back(wire);
    } else if (!wire.is_negated()) {
      wires.insert(wires.end(), {a, b});
    } else {
      const bool takes_first = !(*this)[a] && ((*this)[b] || !seen.contains(b.node()));
      wires.push_back(takes_first ? !a : !b);
    }
  }
  std::ranges::sort(reasons);
  return reasons;
}

}  // namespace railproof
