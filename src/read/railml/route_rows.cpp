#include "read/railml/route_rows.h"

#include <fmt/core.h>

namespace railproof::railml {
namespace {

constexpr std::size_t most_signals_passed = 4;

// Those that end as the route does, through as few signals as there are any.
std::vector<Course> courses_to_end(const StatedRoute& route, const Network& network) {
  const auto ends_right = [&](const Course& course) {
    return route.end_signal || route.ends_the_line ? course.end_signal == route.end_signal : true;
  };
  const auto agrees = [&](const Course& course) {
    return !disagree(network.lies_of(course.signalled()), route.lies);
  };
  const std::vector<Course> direct = courses_from(network, route.signal);
  Ids through;
  for (std::size_t passed = 0; passed <= most_signals_passed; ++passed) {
    const std::vector<Course> courses =
        filtered(courses_from(network, route.signal, through), agrees);
    if (std::ranges::any_of(courses, ends_right)) return filtered(courses, ends_right);
    if (std::ranges::any_of(direct, ends_right)) break;  // A point is listed the wrong way.
    for (const Course& course : courses) {
      if (course.end_signal && course.end_signal != route.signal)
        add_once(through, *course.end_signal);
    }
  }
  return std::ranges::any_of(direct, ends_right) ? filtered(direct, ends_right) : direct;
}

Course course_of(const StatedRoute& route, const Network& network, Import& file) {
  const std::vector<Course> courses = courses_to_end(route, network);
  const auto misfit = [&](const Course& course) {
    const Ids tracks = network.tracks_of(course.signalled());
    const auto lacking =
        std::ranges::count_if(tracks, [&](Id t) { return !contains(route.sections, t); });
    const bool is_listed = !route.sections.empty() && !route.has_unknown_section;
    return std::pair(is_listed ? lacking : 0, disagree(network.lies_of(course.path), route.lies));
  };
  const Course& best = *std::ranges::min_element(courses, {}, misfit);
  const auto is_rival = [&](const Course& other) {
    return misfit(other) == misfit(best) && other.signalled() != best.signalled();
  };
  if (std::ranges::any_of(courses, is_rival) ||
      (route.end_signal && best.end_signal != route.end_signal))
    file.lose_of_routes(fmt::format(
        "The file does not settle the path of the route {}. The tables have a guess.", route.name));
  return best;
}

// A route need list only its facing points; how the trailing ones lie follows from its path.
Lies lies_along(const StatedRoute& route, const Ids& path, const Network& network, Import& file) {
  Lies lies = route.lies;
  for (const Id id : path) {
    const Network::Passage& passage = network.passages[id];
    for (const Lie& lie : passage.lies) {
      if (contains(mapped(lies, &Lie::point), lie.point)) continue;
      lies.push_back(lie);
      const auto forks_here = [&](Id other) {
        const Network::Passage& way = network.passages[other];
        return way.from == passage.from && disagree({lie}, way.lies) &&
               !disagree(without(lies, lie), way.lies);
      };
      if (!contains(route.implied_points, lie.point) &&
          std::ranges::any_of(network.tracks[passage.track].passages, forks_here))
        file.note(fmt::format(
            "that the route {} does not list the facing point {}, which follows from its path",
            route.name, network.point_names[lie.point]));
    }
  }
  return lies;
}

// A lock drops behind the train: once its release group is clear, or else all but the last track.
Id release_track(const StatedRoute& route, const Ids& tracks, std::size_t signalled,
                 const Ids& own) {
  const auto last_among = [&](const Ids& some) {
    return static_cast<std::size_t>(tracks.rend() - std::find_first_of(tracks.rbegin(),
                                                                       tracks.rend(), some.begin(),
                                                                       some.end()));
  };
  std::size_t behind = std::max<std::size_t>(signalled, 2) - 1;
  for (const Ids& group : route.release_groups) {
    if (std::ranges::find_first_of(group, own) != group.end() && last_among(group) > 0)
      behind = last_among(group);
  }
  return tracks[std::max(behind, last_among(own)) - 1];
}

}  // namespace

void add_rows(const StatedRoute& route, const Network& network, Layout& layout, Import& file) {
  const Course course = course_of(route, network, file);
  const Ids path = course.signalled();
  Layout::Route row{{route.name}, {network.signal_names[route.signal]}};
  OrderedSet<Id> clear;
  if (route.sections.empty() || route.has_unknown_section) {
    file.lose_of_routes(
        "The file does not tell the sections of every route. The tables assume that each of those "
        "needs its whole path clear.");
    for (const Id track : network.tracks_of(route.has_overlap ? course.path : path))
      clear.insert(track);
  }
  for (const Id track : concatenated(route.sections, route.further_tracks)) clear.insert(track);
  for (const Id track : clear) row.clear.push_back({network.track_names[track]});
  for (const Id passage : path) {
    const std::optional<Id> signal = network.passages[passage].signal;
    if (signal && signal != course.end_signal) row.via.push_back({network.signal_names[*signal]});
  }
  const Ids tracks =
      network.tracks_of(course.path.empty() ? network.beyond(route.signal) : course.path);
  for (const Lie& lie : lies_along(route, path, network, file)) {
    const Cell point{network.point_names[lie.point]};
    row.settings.push_back({point, lie.reverse});
    const Id track = release_track(route, tracks, path.size(), network.tracks_with[lie.point]);
    layout.releases.push_back({point, row.name, {network.track_names[track]}, true});
  }
  layout.routes.push_back(std::move(row));
}

}  // namespace railproof::railml
