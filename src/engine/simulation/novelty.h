#pragma once

#include <bitset>
#include <unordered_set>
#include <vector>

#include "engine/simulation/simulator.h"

namespace railproof::simulation {

/// What a search has seen of the states of one instance, in terms of the system's own atoms.
class Novelty {
 public:
  Novelty(Simulator& simulator, const std::vector<const Property*>& targets);

  enum class Degree {
    None,
    /// The atoms have not had these values all together.
    Combination,
    /// Two of them have not, or the atoms of one target for some elements.
    Pair,
  };
  /// How new the state is since `forget`, after which it counts as seen.
  Degree visit(const State& state);
  void forget();
  /// How many combinations it has ever seen.
  std::size_t variety() const { return ever_seen_.size(); }

 private:
  using Features = std::bitset<budgets::most_features>;
  /// Atoms over the same variables.
  struct Group {
    std::vector<Range> ranges;
    std::vector<Code> atoms;
    bool is_target;
    /// If they are about a message: its channel, whose slot is the last variable.
    std::optional<std::size_t> channel;
  };
  /// The cells of a channel. In each of its tables the slot varies fastest.
  struct Messages {
    std::size_t slots;
    const Table* holds;
    std::vector<const Table*> finite_fields;
  };
  void add_group(const std::vector<Term>& atoms, bool is_target);
  /// For each slot, a hash of the finite fields of its message; zero if it has none.
  static std::vector<std::size_t> kinds_of(const Messages& messages, const State& state);

  Simulator& simulator_;
  std::vector<Group> groups_;
  std::vector<std::size_t> finite_cells_;
  std::vector<Messages> channels_;
  /// For each feature, those that a state has had with it.
  std::vector<Features> partners_;
  std::unordered_set<std::size_t> seen_;
  std::unordered_set<std::size_t> ever_seen_;
};

}  // namespace railproof::simulation
