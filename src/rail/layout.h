#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "support/diagnostic.h"
#include "support/table.h"

namespace railproof {

inline constexpr std::array rule_names{"overrun", "train-length", "overlap", "borders"};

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
    /// It clears by itself when the block ahead is free.
    bool is_automatic = false;
    /// Train protection keeps every train from passing it at red.
    bool stops_trains = false;
  };
  struct Route {
    Cell name;
    Cell signal;
    std::vector<Setting> settings;
    std::vector<Cell> clear;
    std::vector<Cell> conflicts;
    /// Further signals that it passes, and that clear with it.
    std::vector<Cell> via;
  };
  struct Release {
    Cell point;
    Cell route;
    Cell track;
    /// The lock drops once the track is clear again, not as a train comes to it.
    bool when_cleared = false;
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
  /// The operating rules that are stated, by name; see `OperatingRules`.
  std::map<std::string, Cell> rules;
  /// What the tables lack of the file that they were made from, and that bears on safety.
  std::vector<Cell> losses;
  std::vector<Warning> warnings;
};

}  // namespace railproof
