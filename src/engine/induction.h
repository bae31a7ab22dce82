#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/discharge.h"

namespace railproof {

/// How a system's properties fare under induction.
struct Induction {
  struct Outcome {
    /// Whether it holds by induction together with the other properties that do.
    bool proved = true;
    /// Those of the last round in which it took part.
    std::vector<Attempt> attempts;
    /// The properties without which its proof fell; empty if it failed with all of them assumed.
    std::vector<std::string> lost_lemmas;
    /// The transitions not shown to preserve it with all properties assumed. There is no such list
    /// for a claim that the invariants imply.
    std::optional<std::vector<const Transition*>> breaking_steps;

    bool holds_initially() const;
  };

  /// The attempts with all properties assumed, in the order in which reports list them.
  std::vector<Attempt> first_attempts;
  /// One for each property.
  std::vector<Outcome> outcomes;

  bool proves_all() const;
};

/// Proves the properties together. Those that fail are dropped, and the proofs that leaned on them
/// are done again without, until the rest stands by itself.
/// The properties at the positions that `is_given` accepts are taken as proved: the caller must
/// justify that.
Induction run_induction(const System& system, const Resources& resources,
                        const std::function<bool(std::size_t)>& is_given = {});

}  // namespace railproof
