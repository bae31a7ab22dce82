#include "rail/plan/route_drafting.h"

#include <fmt/core.h>

#include <set>

#include "rail/plan/protection.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof {
namespace {

struct DraftLock {
  Lie lie;
  /// It drops as a train comes to this track, or once that is clear again.
  Id track;
  bool when_cleared;
};

struct DraftRoute : Course {
  std::string name;
  Id signal;
  std::vector<DraftLock> locks;
  Ids clear;
  /// Those of its path and of the rest of its overlap.
  Ids tracks;

  Lies lies() const { return mapped(locks, &DraftLock::lie); }
};

class Drafter {
 public:
  explicit Drafter(const Plan& plan)
      : plan_(plan),
        network_(plan.network),
        routes_over_(network_.sections.size()),
        signals_before_(network_.tracks.size()) {
    for (Id signal = 0; signal < network_.signals.size(); ++signal) {
      for (const Id track : network_.tracks_of(network_.beyond(signal))) {
        if (plan.signals[signal].can_be_overrun) add_once(signals_before_[track], signal);
      }
    }
    for (Id id = 0; id < plan.routes.size(); ++id) {
      if (plan.routes[id].signal) add_given_route(id);
    }
  }

  Layout draft(const Ids& signals) {
    const Id first = routes_.size();
    for (const Id signal : signals) {
      std::set<std::pair<Ids, Lies>> seen;
      for (Course& course : courses_from(network_, signal)) {
        if (!plan_.rules.has_overlaps) course = {course.signalled(), false, course.end_signal};
        if (seen.emplace(network_.tracks_of(course.path), needed_lies(network_, course)).second)
          add_route(signal, course);
      }
    }
    Layout tables;
    for (Id id = first; id < routes_.size(); ++id) write_rows(id, tables);
    return tables;
  }

 private:
  Id section_of(Id track) const { return network_.tracks[track].section; }

  void write_rows(Id id, Layout& tables) const {
    const DraftRoute& route = routes_[id];
    Layout::Route& row = tables.routes.emplace_back(
        Layout::Route{{route.name}, {network_.signal_names[route.signal]}});
    for (const auto& [lie, track, when_cleared] : route.locks) {
      row.settings.push_back({{network_.point_names[lie.point]}, lie.reverse});
      tables.releases.push_back(
          {row.settings.back().point, row.name, {network_.track_names[track]}, when_cleared});
    }
    for (const Id track : route.clear) row.clear.push_back({network_.track_names[track]});
    for (const Id other : conflicts_of(id)) row.conflicts.push_back({routes_[other].name});
  }

  void keep(DraftRoute route) {
    for (const Id track : route.tracks) add_once(routes_over_[section_of(track)], routes_.size());
    names_.insert(route.name);
    routes_.push_back(std::move(route));
  }

  void add_given_route(Id id) {
    const Plan::Route& given = plan_.routes[id];
    DraftRoute route{given, plan_.route_names[id], *given.signal,
                     {},    given.clear,           network_.tracks_of(given.path)};
    for (std::size_t i = 0; i < given.locks.size(); ++i) {
      const Plan::Lock& lock = plan_.locks[given.locks[i]];
      for (const Id section : concatenated(lock.when_reached, lock.when_cleared))
        route.locks.push_back(
            {given.lies[i], network_.sections[section][0], !contains(lock.when_reached, section)});
    }
    keep(std::move(route));
  }

  // The tracks of the path, then the exit that it leads to, if any.
  Ids tracks_ahead(Id signal, const Course& course) const {
    const Ids& path = course.path;
    const Ids& next = path.empty() ? network_.beyond(signal) : network_.passages[path.back()].next;
    const bool leaves = !course.has_overlap && !next.empty() && network_.place_of(next[0]).is_exit;
    return network_.tracks_of(leaves ? concatenated(path, Ids{next[0]}) : path);
  }

  std::string new_name(Id signal, const Course& course, Id last_track) const {
    const std::string end = course.end_signal ? network_.signal_names[*course.end_signal]
                                              : network_.track_names[last_track];
    const std::string stem = join(split(network_.signal_names[signal] + "-" + end, " ,;"), "_");
    std::string name = stem;
    for (std::size_t uses = 2; names_.contains(name); ++uses)
      name = fmt::format("{}/{}", stem, uses);
    return name;
  }

  // No train overruns into it, so others may run over it, and would release a lock there.
  bool has_idle_overlap(const Course& course) const {
    return course.has_overlap && !plan_.signals[*course.end_signal].can_be_overrun;
  }

  // A lock that protects the track at this position. A short train has left that when it comes to
  // the next section; of a long one, only the section's own detection tells.
  DraftLock lock_for(const Lie& lie, const Ids& tracks, std::size_t position,
                     const Course& course) const {
    const std::size_t signalled = course.signalled().size();
    const std::size_t end =
        has_idle_overlap(course) && position < signalled ? signalled : tracks.size();
    const Id passed =
        section_of(tracks[position < signalled || signalled == 0 ? position : signalled - 1]);
    for (std::size_t i = position; i < end && !plan_.rules.has_long_trains; ++i) {
      if (section_of(tracks[i]) != passed) return {lie, tracks[i], false};
    }
    return {lie, tracks[position], true};
  }

  void add_route(Id signal, const Course& course) {
    const Ids tracks = tracks_ahead(signal, course);
    if (tracks.empty()) return;
    const Ids signalled = course.signalled();
    const FurtherOverlap further = further_overlap(plan_, course);
    DraftRoute route{course, new_name(signal, course, tracks.back()), signal};
    route.tracks = concatenated(network_.tracks_of(course.path), further.tracks);
    const auto is_new = [&](const Lie& lie) {
      return !contains(mapped(route.lies(), &Lie::point), lie.point);
    };
    for (const Lie& lie : needed_lies(network_, course)) {
      std::size_t last = tracks.size() - 1;
      while (!contains(network_.tracks[tracks[last]].points, lie.point)) --last;
      route.locks.push_back(lock_for(lie, tracks, last, course));
    }
    for (const Id way : further.stem) {
      for (const Lie& lie : filtered(network_.passages[way].lies, is_new))
        route.locks.push_back({lie, network_.passages[way].track, plan_.rules.has_long_trains});
    }
    const auto is_its_own = [&](Id track) { return contains(route.tracks, track); };
    for (std::size_t i = 0; i < signalled.size(); ++i) {
      for (const Lie& lie : flank_of(network_, signalled[i])) {
        if (is_new(lie) && std::ranges::none_of(network_.tracks_with[lie.point], is_its_own))
          route.locks.push_back(lock_for(lie, tracks, i, course));
      }
    }
    route.clear = tracks_to_clear(route);
    keep(std::move(route));
  }

  // A train holds no lock if it has overrun, or on the points of its track that it does not use.
  // Only the track's detection keeps those still under it.
  Ids tracks_to_clear(const DraftRoute& route) const {
    Ids tracks = route.tracks;
    for (const Lie& lie : route.lies()) {
      for (const Id track : network_.tracks_with[lie.point]) {
        const auto avoids_it = [&](Id way) {
          return !contains(mapped(network_.passages[way].lies, &Lie::point), lie.point);
        };
        if (!signals_before_[track].empty() ||
            std::ranges::any_of(network_.tracks[track].passages, avoids_it))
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

  bool opposes(const DraftRoute& a, const DraftRoute& b) const {
    return std::ranges::any_of(a.path, [&](Id id) {
      const Network::Passage& own = network_.passages[id];
      return std::ranges::any_of(b.path, [&](Id other) {
        const Network::Passage& theirs = network_.passages[other];
        return own.track == theirs.track && own.from == theirs.to &&
               own.is_backward != theirs.is_backward;
      });
    });
  }

  // Whether locks and clear lists keep `b` from being set while a train on `a` has yet to leave a
  // section that they share.
  bool holds_off(const DraftRoute& a, const DraftRoute& b) const {
    const auto sections = [&](const Ids& tracks) {
      return mapped(tracks, [&](Id t) { return section_of(t); });
    };
    const Ids own = sections(a.tracks);
    const Ids theirs = sections(b.tracks);
    const Ids watched = sections(b.clear);
    const Lies their_lies = b.lies();
    const std::size_t signalled = a.signalled().size();
    std::size_t end = own.size();
    while (end > 0 && !contains(theirs, own[end - 1])) --end;
    std::size_t held = 0;  // The train has come to this position when the last such lock drops.
    for (const DraftLock& lock : a.locks) {
      const std::size_t at = index_of(own, section_of(lock.track));
      if (disagree({lock.lie}, their_lies) && (at < signalled || !has_idle_overlap(a)))
        held = std::max(held, at + (lock.when_cleared ? 1 : 0));
    }
    for (std::size_t i = held; i < std::min(end, signalled); ++i) {
      if (!contains(watched, own[i])) return false;
    }
    return true;
  }

  // Also by way of further signals within the section at its end: a train needs all such routes set
  // before it comes to that.
  bool leads_to(const DraftRoute& a, const DraftRoute& b) const {
    if (!a.end_signal) return false;
    const Id section = section_of(network_.signals[*a.end_signal].track);
    OrderedSet<Id> ways;
    for (const Id way : network_.signals[*a.end_signal].passages) ways.insert(way);
    for (std::size_t i = 0; i < ways.size(); ++i) {
      const Network::Passage& way = network_.passages[ways.items()[i]];
      if (way.signal == b.signal) return true;
      for (const Id next : way.next) {
        if (section_of(network_.passages[next].track) == section) ways.insert(next);
      }
    }
    return false;
  }

  // They share a section.
  bool need_conflict(const DraftRoute& a, const DraftRoute& b) const {
    if (a.signal != b.signal && opposes(a, b)) return true;
    if (leads_to(a, b) || leads_to(b, a)) return false;
    if (a.signal != b.signal && !disagree(needed_lies(network_, a), needed_lies(network_, b)))
      return true;
    return !holds_off(a, b) || !holds_off(b, a);
  }

  Ids conflicts_of(Id id) const {
    std::set<Id> near;
    for (const Id track : routes_[id].tracks)
      near.insert(routes_over_[section_of(track)].begin(), routes_over_[section_of(track)].end());
    return filtered(
        near, [&](Id other) { return other != id && need_conflict(routes_[id], routes_[other]); });
  }

  const Plan& plan_;
  const Network& network_;
  std::vector<DraftRoute> routes_;
  /// By section, and by track.
  std::vector<Ids> routes_over_;
  std::vector<Ids> signals_before_;
  std::set<std::string> names_;
};

}  // namespace

Layout drafted_routes(const Plan& plan, const Ids& signals) { return Drafter(plan).draft(signals); }

}  // namespace railproof
