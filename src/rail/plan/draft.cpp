#include "rail/plan/draft.h"

#include <fmt/core.h>

#include <map>
#include <set>

#include "support/collections.h"
#include "support/text.h"

namespace railproof {
namespace {

struct DraftRoute {
  std::string name;
  Id signal;
  Ids path;
  /// Each with the track at which it is released.
  std::vector<std::pair<Lie, Id>> locks;

  Lies lies() const {
    return mapped(locks, [](const auto& lock) { return lock.first; });
  }
};

class Drafter {
 public:
  explicit Drafter(const Layout& layout)
      : network_(layout),
        routes_over_(network_.tracks.size()),
        signals_before_(network_.tracks.size()) {
    for (Id signal = 0; signal < network_.signals.size(); ++signal) {
      for (const Id track : network_.tracks_of(network_.beyond(signal)))
        add_once(signals_before_[track], signal);
      std::set<std::pair<Ids, Lies>> seen;
      for (const Ids& path : paths_from(network_, signal, true)) {
        if (seen.emplace(network_.tracks_of(path), needed_lies(network_, path)).second)
          add_route(signal, path);
      }
    }
  }

  void write_to(Layout& layout) const {
    layout.routes.clear();
    layout.releases.clear();
    for (Id id = 0; id < routes_.size(); ++id) {
      const DraftRoute& route = routes_[id];
      Layout::Route& row = layout.routes.emplace_back(
          Layout::Route{{route.name}, {network_.signal_names[route.signal]}});
      for (const auto& [lie, track] : route.locks) {
        row.settings.push_back({{network_.point_names[lie.point]}, lie.reverse});
        layout.releases.push_back(
            {row.settings.back().point, row.name, {network_.track_names[track]}});
      }
      for (const Id track : tracks_to_clear(route))
        row.clear.push_back({network_.track_names[track]});
      for (const Id other : conflicts_of(id)) row.conflicts.push_back({routes_[other].name});
    }
  }

 private:
  std::optional<Id> end_signal(const Ids& path) const {
    if (path.empty()) return std::nullopt;
    return network_.passages[path[path.size() - (has_overlap(network_, path) ? 2 : 1)]].signal;
  }

  // The tracks of the path, then the exit that it leads to, if any.
  Ids tracks_ahead(Id signal, const Ids& path) const {
    const Ids& next = path.empty() ? network_.beyond(signal) : network_.passages[path.back()].next;
    const bool leaves =
        !has_overlap(network_, path) && !next.empty() && network_.place_of(next[0]).is_exit;
    return network_.tracks_of(leaves ? concatenated(path, Ids{next[0]}) : path);
  }

  void add_route(Id signal, const Ids& path) {
    const Ids tracks = tracks_ahead(signal, path);
    if (tracks.empty()) return;
    const std::optional<Id> end = end_signal(path);
    std::string name = network_.signal_names[signal] + "-" +
                       (end ? network_.signal_names[*end] : network_.track_names[tracks.back()]);
    name = join(split(name, " ,;"), "_");
    if (const std::size_t uses = ++names_[name]; uses > 1) name += fmt::format("/{}", uses);
    DraftRoute route{name, signal, path};
    // The first track that shows a train to have left the one at this position.
    const auto track_past = [&](std::size_t position) {
      const Id section = network_.tracks[tracks[position]].section;
      while (position + 1 < tracks.size() && network_.tracks[tracks[position]].section == section)
        ++position;
      return tracks[position];
    };
    const auto track_after = [&](Id point) {
      std::size_t last = tracks.size() - 1;
      while (!contains(network_.tracks[tracks[last]].points, point)) --last;
      return track_past(last);
    };
    for (const Lie& lie : needed_lies(network_, path))
      route.locks.emplace_back(lie, track_after(lie.point));
    for (std::size_t i = 0; i + (has_overlap(network_, path) ? 1 : 0) < path.size(); ++i) {
      for (const Lie& lie : flank_of(path[i])) {
        const auto is_on_path = [&](Id track) { return contains(tracks, track); };
        if (!contains(mapped(route.lies(), &Lie::point), lie.point) &&
            std::ranges::none_of(network_.tracks_with[lie.point], is_on_path))
          route.locks.emplace_back(lie, track_past(i));
      }
    }
    for (const Id track : tracks) routes_over_[track].push_back(routes_.size());
    routes_.push_back(std::move(route));
  }

  // The points that can turn a movement away from the unused ends of the passage's track.
  Lies flank_of(Id id) const {
    const Network::Passage& used = network_.passages[id];
    Lies lies;
    for (const Id other : network_.tracks[used.track].passages) {
      for (const Id connector : {network_.passages[other].from, network_.passages[other].to}) {
        if (connector == used.from || connector == used.to) continue;
        if (const std::optional<Lie> lie = protector_beyond(used.track, connector))
          add_once(lies, *lie);
      }
    }
    return lies;
  }

  std::optional<Lie> protector_beyond(Id track, Id connector) const {
    for (std::set<Id> walked;
         walked.insert(track).second && network_.tracks_at[connector].size() == 2;) {
      track = without(network_.tracks_at[connector], track)[0];
      const Ids& all = network_.tracks[track].passages;
      const Ids ways = filtered(all, [&](Id p) {
        return network_.passages[p].from == connector || network_.passages[p].to == connector;
      });
      const auto is_signalled = [&](Id p) {
        return network_.passages[p].to == connector && network_.passages[p].signal;
      };
      if (std::ranges::any_of(ways, is_signalled)) break;
      const Network::Passage& way = network_.passages[ways[0]];
      for (const Lie& lie : way.lies) {
        if (std::ranges::all_of(ways,
                                [&](Id p) { return contains(network_.passages[p].lies, lie); }))
          return Lie{lie.point, !lie.reverse};
      }
      if (!way.lies.empty()) break;
      connector = way.from == connector ? way.to : way.from;
    }
    return std::nullopt;
  }

  // A train holds no lock if it has overrun, or on the points of its track that it does not use.
  // Only the track's detection keeps those still under it.
  Ids tracks_to_clear(const DraftRoute& route) const {
    Ids tracks = network_.tracks_of(route.path);
    for (const Lie& lie : route.lies()) {
      for (const Id track : network_.tracks_with[lie.point]) {
        if (!signals_before_[track].empty() || network_.tracks[track].points.size() > 1)
          add_once(tracks, track);
      }
    }
    for (const Id track : network_.tracks_of(route.path)) {
      for (const Id signal : signals_before_[track]) {
        if (signal != route.signal && can_overrun_into(signal, route))
          add_once(tracks, network_.signals[signal].track);
      }
    }
    return tracks;
  }

  // A train that waits at the signal holds its overlap only by the points in it.
  bool can_overrun_into(Id signal, const DraftRoute& route) const {
    const Lies lies = route.lies();
    return std::ranges::any_of(network_.beyond(signal), [&](Id way) {
      return !disagree(network_.passages[way].lies, lies);
    });
  }

  bool excludes(const DraftRoute& a, const DraftRoute& b) const {
    if (a.signal == b.signal) return false;
    for (const Id own : a.path) {
      const auto opposes = [&](Id theirs) {
        return network_.passages[own].track == network_.passages[theirs].track &&
               network_.passages[own].from == network_.passages[theirs].to &&
               network_.passages[own].is_backward != network_.passages[theirs].is_backward;
      };
      if (std::ranges::any_of(b.path, opposes)) return true;
    }
    const Ids tracks = network_.tracks_of(a.path);
    const bool shares = std::ranges::any_of(network_.tracks_of(b.path),
                                            [&](Id track) { return contains(tracks, track); });
    return shares && end_signal(a.path) != b.signal && end_signal(b.path) != a.signal &&
           !disagree(a.lies(), b.lies());
  }

  Ids conflicts_of(Id id) const {
    std::set<Id> near;
    for (const Id track : network_.tracks_of(routes_[id].path))
      near.insert(routes_over_[track].begin(), routes_over_[track].end());
    return filtered(near, [&](Id other) {
      return excludes(routes_[id], routes_[other]) || excludes(routes_[other], routes_[id]);
    });
  }

  Network network_;
  std::vector<DraftRoute> routes_;
  std::vector<Ids> routes_over_;
  std::vector<Ids> signals_before_;
  std::map<std::string, std::size_t> names_;
};

}  // namespace

Layout drafted(Layout layout) {
  Drafter(layout).write_to(layout);
  return layout;
}

std::string cause_of(const Plan& draft, const Run& run) {
  const Network& network = draft.network;
  for (std::size_t i = run.frames.size(); i-- > 0;) {
    const Run::Frame& frame = run.frames[i];
    if (frame.event != "overrun") continue;
    return fmt::format(
        "No route can be kept clear of a train that overruns the signal at the end of {}. It needs "
        "a plain track with its own detection behind it.",
        frame.arguments.at(0).second);
  }
  for (const Plan::Entry& entry : draft.entries) {
    const std::string& track = network.track_names[network.places[entry.place].track];
    const auto enters_here = [&](const Run::Frame& frame) {
      return frame.event == "enter" && frame.arguments.at(0).second == track;
    };
    const auto has_signal = [&](const Network::Signal& signal) {
      return contains(entry.clear, signal.track) &&
             network.passages[signal.passages[0]].is_backward ==
                 network.passages[network.places[entry.place].passages[0]].is_backward;
    };
    if (std::ranges::any_of(run.frames, enters_here) &&
        std::ranges::none_of(network.signals, has_signal))
      return fmt::format(
          "No signal stands near enough to hold a train that enters at {}, so no table can protect "
          "{}.",
          track, run.scene);
  }
  return fmt::format(
      "The drafting rules do not keep the movements over {} apart; the run shows which.",
      run.scene);
}

}  // namespace railproof
