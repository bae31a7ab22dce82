#pragma once

#include <optional>
#include <random>
#include <vector>

#include "logic/traverse.h"

namespace railproof::hybrid {

/// Draws small numbers for the constants that have linear constraints of their own, such as
/// parameters, speeds and durations. What is left, mostly positions, is then easy to solve for.
/// The draws are the same in every run.
class Sampler {
 public:
  /// Those of `mostly_zero` are zero wherever their constraints allow.
  Sampler(const std::vector<Term>& formulas, std::vector<Term> mostly_zero,
          bool at_extremes = true);

  /// Numbers that meet the linear constraints, unless this draw got stuck.
  std::optional<TermMap> draw();

 private:
  struct Slot {
    Term constant;
    /// The constraints on this constant and earlier ones alone.
    std::vector<Term> constraints;
  };

  bool fill(const Slot& slot, TermMap& numbers);
  Term small_number();

  std::vector<Slot> slots_;
  std::vector<Term> mostly_zero_;
  /// Whether it often gives a constant the value of one that bounds it.
  bool at_extremes_;
  std::minstd_rand random_;
};

}  // namespace railproof::hybrid
