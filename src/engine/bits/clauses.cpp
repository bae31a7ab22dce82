#include "engine/bits/clauses.h"

#include "support/collections.h"

namespace railproof::bits {

std::vector<Wire> conjuncts_of(const Circuit& circuit, Wire wire) {
  std::vector<Wire> parts;
  for (std::vector<Wire> open{wire}; !open.empty();) {
    const Wire next = open.back();
    open.pop_back();
    // The bound is for conjunctions that share their parts, which could multiply without end.
    if (next.is_negated() || !circuit.is_gate(next.node()) || parts.size() > circuit.size()) {
      parts.push_back(next);
    } else {
      const auto [a, b] = circuit.operands(next.node());
      open.insert(open.end(), {b, a});
    }
  }
  return parts;
}

std::vector<Wire> disjuncts_of(const Circuit& circuit, Wire wire) {
  return mapped(conjuncts_of(circuit, !wire), [](Wire part) { return !part; });
}

std::vector<Wire> changed_by(Circuit& circuit, Wire lemma, Rewiring& step) {
  std::vector<Wire> changed;
  for (const Wire part : conjuncts_of(circuit, lemma)) {
    const Wire after = circuit.rewired(part, step);
    if (after != part && after != high) changed.push_back(after);
  }
  return changed;
}

}  // namespace railproof::bits
