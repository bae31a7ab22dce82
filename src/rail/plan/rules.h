#pragma once

#include <map>
#include <optional>
#include <string>

#include "rail/network.h"
#include "support/rational.h"

namespace railproof {

/// How the railway of a scheme plan is worked. The defaults are the model of James et al.
struct OperatingRules {
  /// How many trains may pass a signal at red in one run.
  enum class Overrun { Any, One, None };

  /// Throws `InputError`.
  explicit OperatingRules(std::map<std::string, Cell> stated);

  Overrun overrun = Overrun::Any;
  /// Front and rear move one at a time. If not, a train is on one track at a time.
  bool has_long_trains = false;
  /// In metres, as are all lengths.
  std::optional<Rational> longest_train;
  bool has_overlaps = true;
  std::optional<Rational> least_overlap;
  bool guards_borders = false;
  /// Each rule's value as it is written, or its default.
  std::map<std::string, Cell> values;
};

/// The least that the track's rows give, if any does. Throws `InputError` if that is no length.
std::optional<Rational> length_of(const Network& network, Id track);
/// The same, but it throws if there is none, and says that `rule` needs it.
Rational needed_length(const Network& network, Id track, const std::string& rule);

}  // namespace railproof
