#pragma once

#include <cstdint>
#include <unordered_map>
#include <utility>
#include <vector>

namespace railproof {

/// The output of a node of a `Circuit`, or its negation. By default it is the constant false.
struct Wire {
  std::uint32_t code = 0;

  static Wire of(std::uint32_t node) { return {node << 1U}; }
  std::uint32_t node() const { return code >> 1U; }
  bool is_negated() const { return (code & 1U) != 0; }
  Wire operator!() const { return {code ^ 1U}; }
  Wire negated_if(bool flip) const { return flip ? !*this : *this; }
  friend auto operator<=>(Wire, Wire) = default;
};

inline constexpr Wire low{0};
inline constexpr Wire high{1};

/// What nodes are replaced by.
using Rewiring = std::unordered_map<std::uint32_t, Wire>;

/// Boolean formulas as shared and-gates, for systems of many thousands of bits. Unlike terms they
/// may be of any depth. A gate comes after its operands.
class Circuit {
 public:
  Wire variable();
  Wire both(Wire a, Wire b);
  Wire either(Wire a, Wire b) { return !both(!a, !b); }
  Wire same(Wire a, Wire b) { return either(both(a, b), both(!a, !b)); }
  Wire choose(Wire test, Wire then, Wire otherwise);
  Wire all(const std::vector<Wire>& wires);
  Wire any(const std::vector<Wire>& wires);

  std::size_t size() const { return operands_.size(); }
  bool is_gate(std::uint32_t node) const { return operands_[node].first != low; }
  std::pair<Wire, Wire> operands(std::uint32_t gate) const { return operands_[gate]; }

  /// Calls `finish` for the nodes below `root`, operands first, but for those that are `finished`.
  template <class Finished, class Finish>
  void walk(Wire root, const Finished& finished, const Finish& finish) const {
    if (finished(root.node())) return;
    std::vector<std::uint32_t> stack{root.node()};
    while (!stack.empty()) {
      const std::uint32_t node = stack.back();
      const auto [a, b] = operands_[node];
      if (is_gate(node) && !finished(a.node())) {
        stack.push_back(a.node());
      } else if (is_gate(node) && !finished(b.node())) {
        stack.push_back(b.node());
      } else {
        stack.pop_back();
        finish(node);
      }
    }
  }

  /// The nodes that the wires depend on, operands first.
  std::vector<std::uint32_t> cone(const std::vector<Wire>& wires) const;
  /// The variables among them.
  std::vector<std::uint32_t> support(Wire wire) const;
  /// `rewiring` grows by what was worked out, which speeds up later calls.
  Wire rewired(Wire wire, Rewiring& rewiring);

 private:
  std::vector<std::pair<Wire, Wire>> operands_{{low, low}};
  std::unordered_map<std::uint64_t, Wire> gates_;
};

/// The values of a circuit's wires once its variables have some; each is false until it is set.
class Valuation {
 public:
  explicit Valuation(const Circuit& circuit) : circuit_(circuit) {}

  void clear() { ++round_; }
  /// Before any gate that depends on it is read.
  void set(std::uint32_t variable, bool value);
  bool operator[](Wire wire);
  /// Literals of variables that hold and suffice for all these wires, which must hold, to do so.
  std::vector<Wire> reasons_for(std::vector<Wire> wires);

 private:
  bool known(Wire wire) const { return ((marks_[wire.node()] & 1U) != 0) != wire.is_negated(); }

  const Circuit& circuit_;
  /// Twice the round in which a node got its value, plus that value.
  std::vector<std::uint64_t> marks_;
  std::uint64_t round_ = 1;
};

}  // namespace railproof
