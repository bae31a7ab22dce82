#include "rail/plan/plan.h"

#include <fmt/core.h>

#include "rail/plan/borders.h"
#include "support/collections.h"

namespace railproof {
namespace {

// By the clear list first, so that a wrong point position cannot redefine the route.
Ids nearest_path(const Network& network, const std::vector<Ids>& paths, const Ids& listed,
                 const Lies& lies) {
  const auto distance = [&](const Ids& path) {
    const Ids tracks = network.tracks_of(path);
    const auto shared = std::ranges::count_if(tracks, [&](Id t) { return contains(listed, t); });
    const auto matching = std::ranges::count_if(network.lies_of(path),
                                                [&](const Lie& l) { return contains(lies, l); });
    return std::pair(static_cast<long>(tracks.size()) - 2 * shared, -matching);
  };
  return *std::ranges::min_element(paths, {}, distance);
}

// A misspelt connector turns plain line into an exit and an entry, which only a route gives away.
void check_continuity(const Network& network, const Layout::Route& row) {
  const auto only_place = [&](const Cell& name) -> const Network::Place* {
    const Ids& places = network.tracks[network.track_names.at(name)].places;
    return places.size() == 1 ? &network.places[places[0]] : nullptr;
  };
  for (std::size_t i = 0; i + 1 < row.clear.size(); ++i) {
    const Network::Place* first = only_place(row.clear[i]);
    const Network::Place* second = only_place(row.clear[i + 1]);
    if (first == nullptr || second == nullptr || !first->is_exit) continue;
    const auto is_fed = [&](Id passage) { return !network.passages[passage].previous.empty(); };
    if (std::ranges::any_of(second->passages, is_fed)) continue;
    const Cell& end = network.tracks[first->track].data.to;
    throw InputError(end.where,
                     fmt::format("column 'to': the connector {} dangles: {} runs on from {} to {}, "
                                 "which starts at {}",
                                 end.text, row.name.text, row.clear[i].text, row.clear[i + 1].text,
                                 network.tracks[second->track].data.from.text));
  }
}

Ids places_at_end(const Network& network, const Plan::Route& route) {
  const auto places = [&](const Ids& passages) {
    return mapped(passages, [&](Id passage) { return network.passages[passage].place; });
  };
  if (route.path.empty()) return places(network.beyond(*route.signal));
  if (has_overlap(network, route.path)) return places({route.path[route.path.size() - 2]});
  const Ids& next = network.passages[route.path.back()].next;
  return places(next.empty() ? Ids{route.path.back()} : next);
}

void add_route(Plan& plan, const Layout::Route& row) {
  const Network& network = plan.network;
  Plan::Route route{row.name.where};
  for (const auto& [name, reverse] : row.settings) {
    const Lie lie{network.point_names.at(name), reverse};
    if (disagree({lie}, route.lies))
      throw InputError(name.where,
                       fmt::format("{} is listed as both normal and reverse", name.text));
    add_once(route.lies, lie);
  }
  for (const Cell& name : row.clear) {
    for (const Id track : network.sections[network.tracks[network.track_names.at(name)].section])
      add_once(route.clear, track);
  }
  route.conflicts =
      mapped(row.conflicts, [&](const Cell& name) { return plan.route_names.at(name); });
  if (row.signal.text != Layout::outside) {
    check_continuity(network, row);
    route.signal = network.signal_names.at(row.signal);
    route.path =
        nearest_path(network, paths_from(network, *route.signal, true), route.clear, route.lies);
    route.last_places = places_at_end(network, route);
    for (const Lie& lie : route.lies) {
      route.locks.push_back(plan.locks.size());
      plan.locks_on[lie.point].push_back(plan.locks.size());
      plan.locks.push_back({plan.routes.size(), lie.point});
    }
  }
  plan.routes.push_back(std::move(route));
}

void add_release(Plan& plan, const Layout::Release& row) {
  const Id point = plan.network.point_names.at(row.point);
  const Id route = plan.route_names.at(row.route);
  const Id track = plan.network.track_names.at(row.track);
  for (const Id lock : plan.routes[route].locks) {
    if (plan.locks[lock].point != point) continue;
    // The interlocking sees only that the section is occupied.
    for (const Id part : plan.network.sections[plan.network.tracks[track].section])
      add_once(plan.released_at[part], lock);
    plan.locks[lock].releases.push_back(row.point.where);
  }
}

// The passages of plain line from an entry on, up to the first signal.
Ids approach_from(const Network& network, Id place) {
  Ids approach{network.places[place].passages[0]};
  while (true) {
    const Network::Passage& last = network.passages[approach.back()];
    if (last.signal || last.next.size() != 1 || contains(approach, last.next[0]) ||
        !network.passages[last.next[0]].lies.empty())
      return approach;
    approach.push_back(last.next[0]);
  }
}

void add_line_block(Plan& plan, Plan::Entry& entry, const Ids& approach) {
  const Network& network = plan.network;
  const Ids tracks = network.tracks_of(approach);
  const Ids inbound = mapped(approach, [&](Id passage) { return network.passages[passage].place; });
  for (const Id track :
       concatenated(tracks, network.tracks_of(network.passages[approach.back()].next)))
    add_once(entry.clear, track);
  for (Id id = 0; id < plan.routes.size(); ++id) {
    Plan::Route& route = plan.routes[id];
    const auto places =
        mapped(route.path, [&](Id passage) { return network.passages[passage].place; });
    const auto is_against = [&](Id place) {
      return contains(tracks, network.places[place].track) && !contains(inbound, place);
    };
    if (std::ranges::none_of(concatenated(places, route.last_places), is_against)) continue;
    entry.routes_out.push_back(id);
    route.is_latched = true;
    append(route.opposing_places, inbound);
  }
}

void add_entry(Plan& plan, Id place) {
  const Network& network = plan.network;
  const Id track = network.places[place].track;
  const Ids approach = approach_from(network, place);
  if (network.tracks[track].data.buffer && !network.passages[approach.back()].signal) {
    plan.unsignalled_stops.push_back(track);
    return;
  }
  Plan::Entry entry{place, {track}};
  for (const Id passage : network.places[place].passages) {
    for (const Id next : network.tracks_of(network.passages[passage].next))
      add_once(entry.clear, next);
  }
  if (network.is_two_way(track) || network.tracks[track].data.buffer)
    add_line_block(plan, entry, approach);
  plan.entries.push_back(std::move(entry));
}

}  // namespace

std::string to_string(Hazard hazard) {
  if (hazard == Hazard::Collision) return "collision";
  return hazard == Hazard::Derailment ? "derailment" : "runthrough";
}

Plan::Plan(Layout tables)
    : layout(with_plain_borders(std::move(tables))),
      network(layout),
      locks_on(network.point_names.size()),
      released_at(network.tracks.size()),
      freed_at(network.places.size()) {
  for (const Layout::Route& row : layout.routes) route_names.declare(row.name);
  for (const Layout::Route& row : layout.routes) add_route(*this, row);
  for (const Layout::Release& row : layout.releases) add_release(*this, row);
  for (const Route& route : routes) {
    for (const Id other : route.conflicts)
      routes[other].is_latched = routes[other].signal.has_value();
  }
  for (Id place = 0; place < network.places.size(); ++place) {
    if (network.places[place].is_entry) add_entry(*this, place);
  }
  for (Id route = 0; route < routes.size(); ++route) {
    for (const Id place : routes[route].is_latched ? routes[route].last_places : Ids())
      add_once(freed_at[place], route);
  }
}

bool Plan::is_classic() const {
  const auto is_plain = [&](const Network::Track& track) {
    return track.places.size() == 1 && track.points.size() <= 1 && !track.data.buffer &&
           network.sections[track.section].size() == 1;
  };
  return std::ranges::all_of(network.tracks, is_plain) &&
         std::ranges::none_of(routes, &Route::is_latched);
}

bool has_overlap(const Network& network, const Ids& path) {
  return path.size() >= 2 && network.passages[path[path.size() - 2]].signal;
}

Lies needed_lies(const Network& network, const Ids& path) {
  if (!has_overlap(network, path)) return network.lies_of(path);
  const Ids& ways = network.passages[path[path.size() - 2]].next;
  const bool is_facing = ways.size() == 2 && network.lies_of(ways).size() == 2 &&
                         disagree(network.passages[ways[0]].lies, network.passages[ways[1]].lies);
  return network.lies_of({path.begin(), path.end() - (is_facing ? 1 : 0)});
}

}  // namespace railproof
