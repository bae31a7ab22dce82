#pragma once

#include "rail/plan/plan.h"

namespace railproof {

/// The points that can turn a movement away from the unused ends of the passage's track.
Lies flank_of(const Network& network, Id id);

/// What makes an overlap as long as the rules ask, beyond its first track.
struct FurtherOverlap {
  /// On every branch, as far as a border or a buffer stop allows.
  Ids tracks;
  /// Its passages before any facing point, whose points can be locked.
  Ids stem;
};
/// Throws `InputError` if a length is missing.
FurtherOverlap further_overlap(const Plan& plan, const Course& course);

}  // namespace railproof
