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
      check_lists(route);
      std::set<Id> earlier;
      for (const Lie& lie : lies_on_path(route)) {
        earlier.insert(routes_over[lie.point].begin(), routes_over[lie.point].end());
        routes_over[lie.point].push_back(route);
      }
      for (const Id other : earlier) check_distinction(other, route);
    }
    return std::move(warnings_);
  }

 private:
  Lies lies_on_path(Id route) const {
    const Ids& path = plan_.routes[route].path;
    return strict_ ? network_.lies_of(path) : needed_lies(network_, path);
  }

  static bool has_point(const Lies& lies, Id point) {
    return contains(mapped(lies, &Lie::point), point);
  }

  void check_release(const Layout::Release& row) {
    const Plan::Route& route = plan_.routes[plan_.route_names.at(row.route)];
    Ids tracks = network_.tracks_of(route.path);
    for (const Id place : strict_ ? Ids() : route.last_places)
      tracks.push_back(network_.places[place].track);
    if (contains(tracks, network_.track_names.at(row.track))) return;
    warnings_.push_back({"release-off-route",
                         fmt::format("{}'s lock on {} is released at {}, which is not on its path",
                                     row.route.text, row.point.text, row.track.text),
                         row.track.where});
  }

  void check_lists(Id id) {
    const Plan::Route& route = plan_.routes[id];
    std::vector<std::string> tracks;
    for (const Id track : network_.tracks_of(route.path)) {
      if (!contains(route.clear, track)) tracks.push_back(network_.track_names[track]);
    }
    std::vector<std::string> points;
    for (const Lie& lie : lies_on_path(id)) {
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

  void check_distinction(Id a, Id b) {
    const Plan::Route& first = plan_.routes[a];
    const Plan::Route& second = plan_.routes[b];
    if (first.path == second.path ||
        (contains(first.conflicts, b) && contains(second.conflicts, a)))
      return;
    std::vector<std::string> shared;
    for (const Lie& lie : lies_on_path(a)) {
      if (!has_point(lies_on_path(b), lie.point)) continue;
      if (disagree(filtered(first.lies, [&](const Lie& l) { return l.point == lie.point; }),
                   second.lies))
        return;
      shared.push_back(network_.point_names[lie.point]);
    }
    // A route and the next one share the overlap by design.
    const auto leads_to = [&](const Plan::Route& from, const Plan::Route& to) {
      return has_overlap(network_, from.path) &&
             network_.passages[from.path[from.path.size() - 2]].signal == to.signal;
    };
    if (!strict_ && (leads_to(first, second) || leads_to(second, first))) return;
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
  std::vector<Warning> warnings_;
};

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
  if (plan.routes.empty()) {
    warnings.push_back({"no-routes",
                        "there is no control table, so no signal ever clears; 'draft' writes one",
                        start});
    return warnings;
  }
  std::set<std::optional<Id>> cleared;
  std::set<Id> watched;
  for (const Plan::Route& route : plan.routes) {
    cleared.insert(route.signal);
    watched.insert(route.clear.begin(), route.clear.end());
  }
  for (Id signal = 0; signal < network.signals.size(); ++signal) {
    if (cleared.contains(signal)) continue;
    warnings.push_back(
        {"signal-without-route",
         network.signal_names[signal] + " never clears, so what lies beyond it may not be tried",
         network.signals[signal].where});
  }
  for (Id track = 0; track < network.tracks.size(); ++track) {
    const Layout::Way& data = network.tracks[track].data;
    if (lower_case(data.detector) == "none" &&
        (watched.contains(track) || !plan.released_at[track].empty()))
      warnings.push_back(
          {"undetected-track",
           "the tables rely on seeing trains on " + data.track.text + ", which has no detector",
           data.track.where});
  }
  return warnings;
}

}  // namespace railproof
