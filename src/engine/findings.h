#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/check.h"
#include "engine/induction.h"

namespace railproof {

/// What the search for counterexamples has to say about a property. It never says "proved".
struct Refutation {
  /// With a run, or with the step that fails induction.
  std::optional<Finding> finding;
  /// How far runs were searched, and which limit ended the search.
  std::string extent;

  /// The proof's finding, sharpened by this.
  Finding applied_to(Finding open) const;
};

/// One for each of the `wanted` properties. For those that induction left open it searches for runs
/// (see `search_runs`), and else shows the step that fails.
std::vector<Refutation> refute_properties(const System& system, const Induction& induction,
                                          const std::vector<std::size_t>& wanted,
                                          const CheckOptions& options);

}  // namespace railproof
