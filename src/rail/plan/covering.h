#pragma once

#include <set>

#include "rail/plan/plan.h"

namespace railproof {

/// The part of a one-way plan that bears on one track (James et al., section 8.1). Each route is
/// cut off at the tracks under study.
struct Region {
  /// The tracks under study: that one, and those that release points of the region.
  std::set<Id> critical;
  /// The tracks from which a train can come to them.
  std::set<Id> cone;
  /// The routes whose paths have one of them, and all routes of those routes' signals.
  Ids routes;
  Ids routes_of_signals;
  std::set<Id> tracks;
  std::set<Id> entries;
  std::set<Id> exits;

  std::set<Id> closed() const;
};

Region region_of(const Plan& plan, Id track);

/// The region as a plan of its own. As printed, it leaves out the other routes, and so passes
/// unsafe plans; with `repaired`, they can still throw the points in it that no lock holds.
Layout sub_plan(const Plan& plan, const Region& region, bool repaired = true);

}  // namespace railproof
