#pragma once

#include <map>
#include <string>
#include <vector>

#include "support/diagnostic.h"
#include "support/table.h"

namespace railproof {

/// Track data as its tables have it. `Network` and `Plan` resolve and check the names.
struct Layout {
  struct Setting {
    Cell point;
    bool reverse;
  };
  /// One way over a track. The first row that says something of the track as a whole counts.
  struct Way {
    Cell track;
    Cell from;
    Cell to;
    std::vector<Setting> settings;
    bool both = false;
    bool buffer = false;
    std::string crossing;
    std::string detector;
    /// Tracks of one section share their train detection.
    std::string section;
    /// By `column_key`.
    std::map<std::string, Cell> values;
  };
  struct Signal {
    Cell name;
    Cell track;
    /// Empty for the track's `to`.
    Cell at;
  };
  struct Route {
    Cell name;
    Cell signal;
    std::vector<Setting> settings;
    std::vector<Cell> clear;
    std::vector<Cell> conflicts;
  };
  struct Release {
    Cell point;
    Cell route;
    Cell track;
  };
  /// While `signal` shows one of `shows`, `other` shows one of `other_shows`.
  struct Dependency {
    Cell signal;
    std::vector<Cell> shows;
    Cell other;
    std::vector<Cell> other_shows;
  };

  /// The signal of a route that lies outside a sub-plan: it throws points, and takes no locks.
  static constexpr const char* outside = "(outside)";

  std::vector<Way> ways;
  std::vector<Signal> signals;
  std::vector<Route> routes;
  std::vector<Release> releases;
  std::vector<Dependency> dependencies;
  std::vector<Warning> warnings;
};

}  // namespace railproof
