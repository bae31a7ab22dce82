#pragma once

#include <string>
#include <vector>

#include "etcs/release_speed.h"

namespace railproof::etcs {

/// The limits of one target. Each place is rounded away from the case's target, to a centimetre.
struct TargetCurves {
  Target target;
  Brakes::Times times;
  Rational T_traction;
  Rational T_indication;
  /// At the target's own speed, and then at each 5 km/h above it and at the line speed.
  Limits foot;
  std::vector<Limits> rows;
  /// Where a train at the permitted speed first comes to each limit. Its speed is that at P.
  Limits first_met;
  std::optional<Rational> preindication;
  /// The arcs of its EBD, and the rows whose EBI, meet the premises of its theorem.
  std::size_t arcs_checked = 0;
  std::size_t rows_covered = 0;

  const char* theorem() const { return target.speed == 0 ? "T1" : "T2"; }
};

/// The speeds above which ceiling supervision acts, rounded down.
struct Ceiling {
  Rational speed;
  Rational warning;
  Rational sbi;
  Rational ebi;
};

/// A way in which a case lies outside what is proved.
struct Gap {
  std::string code;
  std::string message;
};

struct Calculation {
  Case data;
  /// With the train's own greatest speed.
  Steps V_MRSP;
  /// The case's own, and then each drop of the speed profile before it.
  std::vector<TargetCurves> targets;
  std::vector<Ceiling> ceilings;
  /// For an end of authority.
  std::optional<ReleaseSpeed> release;
  std::vector<Gap> gaps;

  /// For each speed, the earliest of each limit over all targets.
  std::vector<Limits> most_restrictive() const;
};

/// The case's own target, and then each drop of the speed profile before it.
std::vector<Supervision> supervisions_of(const Model& model);

/// Throws `InputError`.
Calculation calculate(const Case& data, const Definitions& definitions);

}  // namespace railproof::etcs
