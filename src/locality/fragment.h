#pragma once

#include <string>
#include <vector>

#include "locality/problem.h"

namespace railproof {

/// A problem seen as a chain of local theory extensions over arithmetic. This explains; no verdict
/// rests on it.
struct Fragment {
  struct Level {
    std::string kind;
    /// The functions that this level adds; empty for the lowest, which has all others.
    std::vector<std::string> symbols;
    /// Positions in the problem.
    std::vector<std::size_t> premises;
  };
  /// A clause that no locality result covers.
  struct Departure {
    std::string label;
    std::string reason;
  };

  /// From the top of the chain down.
  std::vector<Level> levels;
  std::string base_theory;
  std::vector<Departure> departures;

  bool is_decidable() const { return departures.empty(); }
  /// One sentence: why the problem is decidable, or what takes it outside.
  std::string summary() const;
};

Fragment classify(const Problem& problem);

/// The whole instance set of those locality results, level by level, which has a model exactly if
/// the problem has one. Throws `LimitExceeded` if the problem is outside, or the set too large.
std::vector<Instance> local_instances(const Problem& problem);

}  // namespace railproof
