#pragma once

#include <array>
#include <optional>
#include <vector>

#include "rail/plan/course.h"
#include "rail/plan/rules.h"

namespace railproof {

enum class Hazard { Collision, Derailment, RunThrough };
inline constexpr std::array all_hazards{Hazard::Collision, Hazard::Derailment, Hazard::RunThrough};
/// The name of its property.
std::string to_string(Hazard hazard);

/// One event of a scheme plan.
struct Action {
  /// `Move` takes a train's front on, or all of a short train. `Follow` takes a long one's rear on.
  enum class Kind { Request, Cancel, Enter, Move, Follow, Exit };
  Kind kind;
  /// A route, an entry, or the place of a train's front; for `Follow`, that of its rear.
  Id subject;
  /// Of a move: the passage ahead, or none if the run ends as none fits the points. Past a red
  /// signal it is an overrun.
  std::optional<Id> onto;

  bool operator==(const Action&) const = default;
};

/// A scheme plan: a network with its control and release tables, and what follows from them.
struct Plan {
  /// Its course is the one nearest to its table row.
  struct Route : Course {
    Span where;
    /// None for a route outside the plan.
    std::optional<Id> signal;
    Lies lies;
    /// With all tracks of their sections.
    Ids clear;
    Ids conflicts;
    /// Those that clear with it: its own, and those that it runs by way of.
    Ids signals;
    /// Aspects alone do not tell that it is the route that is set, so the interlocking notes that.
    bool is_noted = false;
    /// It is the neighbour's, from a guarded border.
    bool is_assumed = false;
    /// Its locks, one for each of `lies`.
    Ids locks;
    /// Route locking: set with the route, and dropped when a train comes to one of `last_places`.
    /// Only routes that others must wait for have it.
    bool is_latched = false;
    Ids last_places;
    /// The line block: no train may have entered against it onto these.
    Ids opposing_places;
  };
  struct Lock {
    Id route;
    Id point;
    /// The rows that release it.
    std::vector<Span> releases;
    /// The sections at which it drops: as a train comes to one, and as one is clear again.
    Ids when_reached;
    Ids when_cleared;
  };
  struct Signal {
    bool can_be_overrun = false;
    Ids routes;
    /// Those that it clears with: its own, and those that run by way of it.
    Ids cleared_by;
    /// An automatic signal without routes is green while the points lie for one of these, and its
    /// sections are clear.
    std::vector<Course> blocks;
  };
  /// Where trains come in from a border, or start from a buffer stop.
  struct Entry {
    Id place;
    /// These tracks are empty when one does, and these routes are not latched.
    Ids clear;
    Ids routes_out;
    /// The plain line from it to the first signal or point, as passages.
    Ids approach;
  };

  /// Throws `InputError`.
  explicit Plan(Layout tables);

  /// Whether it keeps to the model of James et al.: one way, no route locking, and their rules.
  bool is_classic() const;

  OperatingRules rules;
  /// Without the signals and routes that guarded borders assume.
  Layout layout;
  Network network;
  std::vector<Signal> signals;
  /// By track, if trains have a greatest length.
  std::vector<Rational> lengths;
  Names route_names{"route"};
  std::vector<Route> routes;
  std::vector<Lock> locks;
  std::vector<Entry> entries;
  /// The locks on each point, and those that drop when a train comes to each track.
  std::vector<Ids> locks_on;
  std::vector<Ids> released_at;
  /// The locks that drop when each section is clear again.
  std::vector<Ids> released_behind;
  /// The latched routes that are freed when a train comes to each place.
  std::vector<Ids> freed_at;
  /// The buffer stops from which no train starts, since no signal stands before the first point.
  Ids unsignalled_stops;
};

}  // namespace railproof
