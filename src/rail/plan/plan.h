#pragma once

#include <array>
#include <optional>
#include <vector>

#include "rail/network.h"

namespace railproof {

enum class Hazard { Collision, Derailment, RunThrough };
inline constexpr std::array all_hazards{Hazard::Collision, Hazard::Derailment, Hazard::RunThrough};
/// The name of its property.
std::string to_string(Hazard hazard);

/// One event of a scheme plan.
struct Action {
  enum class Kind { Request, Cancel, Enter, Move, Exit };
  Kind kind;
  /// A route, an entry, or the place of a train.
  Id subject;
  /// Of a move: the passage ahead, unless none fits the points. Past a red signal it is an overrun.
  std::optional<Id> onto;
};

/// A scheme plan: a network with its control and release tables, and what follows from them.
struct Plan {
  struct Route {
    Span where;
    /// None for a route outside the plan.
    std::optional<Id> signal;
    Lies lies;
    /// With all tracks of their sections.
    Ids clear;
    Ids conflicts;
    /// The passages from its signal to one track past the next: the way nearest to its table row.
    Ids path;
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
  };
  /// Where trains come in from a border, or start from a buffer stop.
  struct Entry {
    Id place;
    /// These tracks are empty when one does, and these routes are not latched.
    Ids clear;
    Ids routes_out;
  };

  /// Throws `InputError`.
  explicit Plan(Layout tables);

  /// Whether it keeps to the model of James et al.: one way, and no route locking.
  bool is_classic() const;

  Layout layout;
  Network network;
  Names route_names{"route"};
  std::vector<Route> routes;
  std::vector<Lock> locks;
  std::vector<Entry> entries;
  /// The locks on each point, and those that drop when a train comes to each track.
  std::vector<Ids> locks_on;
  std::vector<Ids> released_at;
  /// The latched routes that are freed when a train comes to each place.
  std::vector<Ids> freed_at;
  /// The buffer stops from which no train starts, since no signal stands before the first point.
  Ids unsignalled_stops;
};

/// Whether the path ends on the track behind a signal.
bool has_overlap(const Network& network, const Ids& path);
/// What a path needs of the points. A single facing point in the overlap may lie either way.
Lies needed_lies(const Network& network, const Ids& path);

}  // namespace railproof
