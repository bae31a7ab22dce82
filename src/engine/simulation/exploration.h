#pragma once

#include <functional>

#include "engine/simulation/novelty.h"

namespace railproof::simulation {

/// Searches one instance for states that break some targets, by short random walks from the states
/// that showed something new.
class Explorer {
 public:
  using Visitor = std::function<bool(const StatePtr&)>;

  Explorer(Simulator& simulator, const std::vector<const Property*>& targets, std::size_t longest);

  Simulator& simulator() { return simulator_; }
  std::size_t variety() const { return novelty_.variety(); }
  /// The state before it must not.
  bool breaks(const State& state, std::size_t target);

  /// Starts afresh, and shows `visit` each state until that returns false or the allowance ends.
  void explore(const Allowance& allowance, Dice& dice, const Visitor& visit);

 private:
  /// False if `visit` ended it.
  bool walk(StatePtr state, std::size_t length, const Visitor& visit);
  bool walk_far(StatePtr state, Dice& dice, const Visitor& visit, const Visitor& keep);

  Simulator& simulator_;
  Novelty novelty_;
  std::vector<Code> broken_;
  std::size_t longest_;
  /// By target and transition: whether that can change its truth.
  std::vector<std::vector<bool>> is_touched_;
};

}  // namespace railproof::simulation
