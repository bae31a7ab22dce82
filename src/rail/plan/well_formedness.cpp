#include "rail/plan/well_formedness.h"

#include <fmt/core.h>

#include <set>

#include "support/collections.h"
#include "support/text.h"

namespace railproof {
namespace {

class FormChecker {
 public:
  FormChecker(const Plan& plan, bool strict)
      : plan_(plan), network_(plan.network), strict_(strict) {}

  std::vector<Warning> run() {
    for (const Layout::Release& row : plan_.layout.releases) check_release(row);
    std::vector<Ids> routes_over(network_.point_names.size());
    for (Id route = 0; route < plan_.routes.size(); ++route) {
      lies_on_paths_.push_back(lies_on_path(route));
      if (plan_.routes[route].is_assumed) continue;
      check_lists(route);
      std::set<Id> earlier;
      for (const Lie& lie : lies_on_paths_[route]) {
        earlier.insert(routes_over[lie.point].begin(), routes_over[lie.point].end());
        routes_over[lie.point].push_back(route);
      }
      for (const Id other : earlier) check_distinction(other, route);
    }
    return std::move(warnings_);
  }

 private:
  // Its overlap counts only if the rules have one, and a train can come onto it.
  Course course_of(Id id) const {
    const Plan::Route& route = plan_.routes[id];
    if (strict_ || !route.has_overlap ||
        (plan_.rules.has_overlaps && plan_.signals[*route.end_signal].can_be_overrun))
      return static_cast<const Course&>(route);
    return {route.signalled(), false, route.end_signal};
  }

  Lies lies_on_path(Id route) const {
    return strict_ ? network_.lies_of(plan_.routes[route].path)
                   : needed_lies(network_, course_of(route));
  }

  static bool has_point(const Lies& lies, Id point) {
    return std::ranges::find(lies, point, &Lie::point) != lies.end();
  }

  void check_release(const Layout::Release& row) {
    const Plan::Route& route = plan_.routes[plan_.route_names.at(row.route)];
    Ids tracks = network_.tracks_of(route.path);
    for (const Id place : strict_ ? Ids() : route.last_places)
      tracks.push_back(network_.places[place].track);
    // An overlap may go on over further tracks of the clear list.
    for (Ids ends = strict_ || !route.has_overlap ? Ids() : Ids{route.path.back()};
         !ends.empty();) {
      const Id last = ends.back();
      ends.pop_back();
      for (const Id next : network_.passages[last].next) {
        const Id track = network_.passages[next].track;
        if (!contains(route.clear, track) || contains(tracks, track)) continue;
        tracks.push_back(track);
        ends.push_back(next);
      }
    }
    if (contains(tracks, network_.track_names.at(row.track))) return;
    warnings_.push_back({"release-off-route",
                         fmt::format("{}'s lock on {} is released at {}, which is not on its path",
                                     row.route.text, row.point.text, row.track.text),
                         row.track.where});
  }

  void check_lists(Id id) {
    const Plan::Route& route = plan_.routes[id];
    std::vector<std::string> tracks;
    for (const Id track : network_.tracks_of(course_of(id).path)) {
      if (!contains(route.clear, track)) tracks.push_back(network_.track_names[track]);
    }
    std::vector<std::string> points;
    for (const Lie& lie : lies_on_paths_[id]) {
      if (!has_point(route.lies, lie.point)) points.push_back(network_.point_names[lie.point]);
    }
    const auto warn = [&](const char* code, const std::vector<std::string>& names,
                          const char* lack) {
      if (names.empty()) return;
      warnings_.push_back(
          {code,
           fmt::format("{} runs over {}, which {}", plan_.route_names[id], in_prose(names), lack),
           route.where});
    };
    warn("clear-incomplete", tracks, "its clear list lacks");
    warn("point-not-listed", points, "it lists as neither normal nor reverse");
  }

  Lies set_as_needed(const Plan::Route& route) const {
    return filtered(network_.lies_of(route.path),
                    [&](const Lie& lie) { return contains(route.lies, lie); });
  }

  // A route and the next one share the overlap by design, one route may be a part of another, a
  // point in their overlaps may part them, and the two ends of a crossover serve parallel routes.
  bool may_share_points(const Plan::Route& a, const Plan::Route& b) const {
    const Ids tracks = network_.tracks_of(a.path);
    const auto is_start_of = [](const Plan::Route& part, const Plan::Route& whole) {
      return std::ranges::find_first_of(part.signals, whole.signals) != part.signals.end() &&
             std::search(whole.path.begin(), whole.path.end(), part.path.begin(),
                         part.path.end() - (part.has_overlap ? 1 : 0)) != whole.path.end();
    };
    return a.end_signal == b.signal || b.end_signal == a.signal || is_start_of(a, b) ||
           is_start_of(b, a) || disagree(set_as_needed(a), set_as_needed(b)) ||
           std::ranges::none_of(network_.tracks_of(b.path),
                                [&](Id t) { return contains(tracks, t); });
  }

  void check_distinction(Id a, Id b) {
    const Plan::Route& first = plan_.routes[a];
    const Plan::Route& second = plan_.routes[b];
    if (first.path == second.path ||
        (contains(first.conflicts, b) && contains(second.conflicts, a)))
      return;
    std::vector<std::string> shared;
    for (const Lie& lie : lies_on_paths_[a]) {
      if (!has_point(lies_on_paths_[b], lie.point)) continue;
      if (disagree(filtered(first.lies, [&](const Lie& l) { return l.point == lie.point; }),
                   second.lies))
        return;
      shared.push_back(network_.point_names[lie.point]);
    }
    if (!strict_ && may_share_points(first, second)) return;
    warnings_.push_back(
        {"routes-indistinct",
         fmt::format(
             "{} and {} take different paths over {}, but no position of these keeps them apart",
             plan_.route_names[a], plan_.route_names[b], in_prose(shared)),
         second.where});
  }

  const Plan& plan_;
  const Network& network_;
  bool strict_;
  std::vector<Lies> lies_on_paths_;
  std::vector<Warning> warnings_;
};

void add_doubts_about_locks(const Plan& plan, std::vector<Warning>& warnings) {
  for (Id id = 0; id < plan.routes.size(); ++id) {
    std::vector<std::string> points;
    for (const Id lock : plan.routes[id].locks) {
      if (plan.locks[lock].releases.empty())
        points.push_back(plan.network.point_names[plan.locks[lock].point]);
    }
    if (points.empty()) continue;
    warnings.push_back(
        {"lock-never-released",
         fmt::format("no row releases {}'s lock on {}, so after one train it is held for good",
                     plan.route_names[id], in_prose(points)),
         plan.routes[id].where});
  }
  for (const Layout::Release& row : plan.layout.releases) {
    const Lies& lies = plan.routes[plan.route_names.at(row.route)].lies;
    if (contains(mapped(lies, &Lie::point), plan.network.point_names.at(row.point))) continue;
    warnings.push_back({"release-without-lock",
                        fmt::format("{} does not lock {}, so this row does nothing", row.route.text,
                                    row.point.text),
                        row.point.where});
  }
}

// Numbers are plainly figures for other uses. Words may be meant to say how the track is worked.
void add_doubts_about_columns(const Plan& plan, std::vector<Warning>& warnings) {
  std::set<std::string> seen;
  for (const Layout::Way& way : plan.layout.ways) {
    for (const auto& [column, cell] : way.values) {
      const auto is_about_it = [&, &column = column](const Warning& known) {
        return known.code == "unknown-column" && column_key(known.where.text()) == column;
      };
      if (cell.text.find_first_of("+-.0123456789") == 0 || is_comment_column(column) ||
          !seen.insert(column).second || std::ranges::any_of(plan.layout.warnings, is_about_it))
        continue;
      warnings.push_back({"unknown-column",
                          "'" + column + "' means nothing in a scheme plan, and is not read",
                          cell.where});
    }
  }
}

}  // namespace

std::vector<Warning> ill_formed_rows(const Plan& plan, bool strict) {
  return FormChecker(plan, strict).run();
}

std::vector<Warning> reasons_for_doubt(const Plan& plan) {
  const Network& network = plan.network;
  std::vector<Warning> warnings;
  const Span start{plan.layout.ways[0].track.where.source};
  if (plan.entries.empty())
    warnings.push_back(
        {"no-entry", "no train can enter or start anywhere, so nothing can go wrong", start});
  add_doubts_about_columns(plan, warnings);
  if (plan.routes.empty() &&
      std::ranges::none_of(plan.layout.signals, &Layout::Signal::is_automatic)) {
    warnings.push_back({"no-routes",
                        "there is no control table, so no signal ever clears; 'draft' writes one",
                        start});
    return warnings;
  }
  add_doubts_about_locks(plan, warnings);
  std::set<Id> watched;
  for (const Plan::Route& route : plan.routes) {
    watched.insert(route.clear.begin(), route.clear.end());
  }
  for (Id signal = 0; signal < network.signals.size(); ++signal) {
    if (!plan.signals[signal].cleared_by.empty() || !plan.signals[signal].blocks.empty()) continue;
    warnings.push_back(
        {"signal-without-route",
         network.signal_names[signal] + " never clears, so what lies beyond it may not be tried",
         network.signals[signal].where});
  }
  for (Id track = 0; track < network.tracks.size(); ++track) {
    const Layout::Way& data = network.tracks[track].data;
    if (lower_case(data.detector) == "none" &&
        (watched.contains(track) || !plan.released_at[track].empty() ||
         !plan.released_behind[network.tracks[track].section].empty()))
      warnings.push_back(
          {"undetected-track",
           "the tables rely on seeing trains on " + data.track.text + ", which has no detector",
           data.track.where});
  }
  return warnings;
}

}  // namespace railproof
