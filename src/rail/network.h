#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "rail/layout.h"

namespace railproof {

/// A position in one of the lists of a network or plan.
using Id = std::size_t;
using Ids = std::vector<Id>;

/// Numbers the names of one kind in the order in which they come up.
class Names {
 public:
  explicit Names(std::string kind) : kind_(std::move(kind)) {}

  Id add(const std::string& name);
  /// These throw `InputError` if the name is taken, or unknown.
  Id declare(const Cell& name);
  Id at(const Cell& name) const;
  bool contains(const std::string& name) const { return ids_.contains(name); }
  const std::string& operator[](Id id) const { return names_[id]; }
  std::size_t size() const { return names_.size(); }

 private:
  std::string kind_;
  std::vector<std::string> names_;
  std::unordered_map<std::string, Id> ids_;
};

/// How a point lies, or must.
struct Lie {
  Id point;
  bool reverse;
  friend auto operator<=>(const Lie&, const Lie&) = default;
};
using Lies = std::vector<Lie>;

/// Whether some point would have to lie both ways.
bool disagree(const Lies& a, const Lies& b);

/// The rails and signals of a layout, as a directed graph.
struct Network {
  /// A way over a track in one direction.
  struct Passage {
    Id track;
    Id from;
    Id to;
    Lies lies;
    /// It runs against its row.
    bool is_backward;
    Span where;
    Id place = 0;
    Ids next;
    Ids previous;
    /// The one that stands at its end.
    std::optional<Id> signal;
  };
  /// Where a train can be: on a track, with a heading. The points tell which passage it takes.
  struct Place {
    Id track;
    Ids passages;
    bool is_entry = false;
    /// A border at which trains leave the layout, or else a buffer stop.
    bool is_exit = false;
    bool is_stop = false;
  };
  struct Track {
    /// What its rows say of it as a whole.
    Layout::Way data;
    Ids passages;
    Ids places;
    Ids points;
    Id section = 0;
    /// The values in its later rows.
    std::vector<Cell> repeated_values;
  };
  struct Signal {
    Id track;
    Id connector;
    Span where;
    /// Those that end at it.
    Ids passages;
  };

  /// Throws `InputError`.
  explicit Network(const Layout& layout);

  bool is_free(Id connector) const { return tracks_at[connector].size() < 2; }
  bool is_two_way(Id track) const;
  /// The passages onto which trains pass the signal.
  const Ids& beyond(Id signal) const { return passages[signals[signal].passages[0]].next; }
  const Place& place_of(Id passage) const { return places[passages[passage].place]; }
  Ids tracks_of(const Ids& path) const;
  /// What the passages need, each once.
  Lies lies_of(const Ids& path) const;
  /// "P101 normal".
  std::string describe(const Lie& lie) const;
  /// The track, and the heading if it has several: "AB towards C4".
  std::string describe_place(Id place) const;

  Names track_names{"track"};
  Names connector_names{"connector"};
  Names point_names{"point"};
  Names signal_names{"signal"};
  std::vector<Track> tracks;
  std::vector<Passage> passages;
  std::vector<Place> places;
  std::vector<Signal> signals;
  /// The tracks at each connector, with each point, and in each section.
  std::vector<Ids> tracks_at;
  std::vector<Ids> tracks_with;
  std::vector<Ids> sections;
};

/// Each way from a signal to the next one of its direction, a border or a buffer stop, as passages.
/// With `overlap`, it goes on over the track behind that signal. It does not end at the signals
/// `through`. Throws `InputError` if there are too many.
std::vector<Ids> paths_from(const Network& network, Id signal, bool overlap,
                            const Ids& through = {});

}  // namespace railproof
