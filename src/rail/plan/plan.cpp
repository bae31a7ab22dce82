#include "rail/plan/plan.h"

#include <fmt/core.h>

#include "rail/plan/borders.h"
#include "rail/plan/route_drafting.h"
#include "support/collections.h"

namespace railproof {
namespace {

template <class Items>
std::size_t index_of_least(const Items& items) {
  return static_cast<std::size_t>(std::ranges::min_element(items) - items.begin());
}

// By the clear list first, so that a wrong point position cannot redefine the route.
const Course& nearest_course(const Network& network, const std::vector<Course>& courses,
                             const Plan::Route& route) {
  const auto distance = [&](const Course& course) {
    const Ids tracks = network.tracks_of(course.path);
    const auto shared =
        std::ranges::count_if(tracks, [&](Id t) { return contains(route.clear, t); });
    const auto matching = std::ranges::count_if(
        network.lies_of(course.path), [&](const Lie& l) { return contains(route.lies, l); });
    const bool is_as_listed =
        std::ranges::all_of(
            course.signalled(),
            [&](Id p) { return contains(route.clear, network.passages[p].track); }) &&
        std::ranges::all_of(network.lies_of(course.signalled()),
                            [&](const Lie& l) { return contains(route.lies, l); });
    return std::tuple(!is_as_listed, static_cast<long>(tracks.size()) - 2 * shared, -matching);
  };
  return courses[index_of_least(mapped(courses, distance))];
}

// A route runs through the signals that it names, and through an automatic one if its clear list
// goes on beyond the overlap there.
Course course_of(const Plan& plan, const Plan::Route& route, const Layout::Route& row) {
  const Network& network = plan.network;
  const auto passes = [&](const Course& course, Id signal) {
    return std::ranges::any_of(course.path,
                               [&](Id p) { return network.passages[p].signal == signal; });
  };
  for (Ids through(route.signals.begin() + 1, route.signals.end());;) {
    std::vector<Course> courses = courses_from(network, *route.signal, through);
    for (const Cell& name : row.via) {
      std::erase_if(courses,
                    [&](const Course& c) { return !passes(c, network.signal_names.at(name)); });
      if (courses.empty())
        throw InputError(
            name.where,
            fmt::format("column 'via': no way from {} passes {} and no signal but those listed",
                        row.signal.text, name.text));
    }
    const Course& course = nearest_course(network, courses, route);
    const auto is_listed = [&](Id track) { return contains(route.clear, track); };
    if (!course.has_overlap || plan.signals[*course.end_signal].blocks.empty() ||
        std::ranges::none_of(network.tracks_of(network.passages[course.path.back()].next),
                             is_listed))
      return course;
    through.push_back(*course.end_signal);
  }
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
  if (route.has_overlap) return places({route.path[route.path.size() - 2]});
  const Ids& next = network.passages[route.path.back()].next;
  return places(next.empty() ? Ids{route.path.back()} : next);
}

void add_route(Plan& plan, const Layout::Route& row) {
  const Network& network = plan.network;
  Plan::Route route{{}, row.name.where};
  for (const auto& [name, reverse] : row.settings) {
    const Lie lie{network.point_names.at(name), reverse};
    if (disagree({lie}, route.lies))
      throw InputError(name.where,
                       fmt::format("{} is listed as both normal and reverse", name.text));
    add_once(route.lies, lie);
  }
  route.clear = whole_sections(
      network, mapped(row.clear, [&](const Cell& name) { return network.track_names.at(name); }));
  route.conflicts =
      mapped(row.conflicts, [&](const Cell& name) { return plan.route_names.at(name); });
  if (row.signal.text != Layout::outside) {
    check_continuity(network, row);
    route.signal = network.signal_names.at(row.signal);
    route.signals = {*route.signal};
    for (const Cell& name : row.via) {
      const Id signal = network.signal_names.at(name);
      if (contains(route.signals, signal))
        throw InputError(name.where, "column 'via': the route has this signal already");
      route.signals.push_back(signal);
    }
    plan.signals[*route.signal].routes.push_back(plan.routes.size());
    for (const Id signal : route.signals)
      plan.signals[signal].cleared_by.push_back(plan.routes.size());
    static_cast<Course&>(route) = course_of(plan, route, row);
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
    // The interlocking sees only whether the section is occupied.
    const Id section = plan.network.tracks[track].section;
    Plan::Lock& held = plan.locks[lock];
    held.releases.push_back(row.point.where);
    add_once(row.when_cleared ? held.when_cleared : held.when_reached, section);
    if (row.when_cleared) add_once(plan.released_behind[section], lock);
    for (const Id part : row.when_cleared ? Ids() : plan.network.sections[section])
      add_once(plan.released_at[part], lock);
  }
}

void add_tables(Plan& plan, const Layout& tables) {
  for (const Layout::Route& row : tables.routes) plan.route_names.declare(row.name);
  for (const Layout::Route& row : tables.routes) add_route(plan, row);
  for (const Layout::Release& row : tables.releases) add_release(plan, row);
}

void add_signals(Plan& plan) {
  const Layout& layout = plan.layout;
  for (Id id = 0; id < layout.signals.size(); ++id) {
    const Layout::Signal& row = layout.signals[id];
    plan.signals[id].can_be_overrun =
        !row.stops_trains && plan.rules.overrun != OperatingRules::Overrun::None;
    const auto is_its_route = [&](const Layout::Route& route) {
      return route.signal.text == row.name.text ||
             contains(mapped(route.via, &Cell::text), row.name.text);
    };
    if (row.is_automatic && std::ranges::none_of(layout.routes, is_its_route))
      plan.signals[id].blocks = courses_from(plan.network, id);
  }
}

// The neighbour's signals come after the plan's own. Their routes are drafted around the given
// ones.
void add_assumed_routes(Plan& plan) {
  Ids signals = indices_below(plan.signals.size());
  signals.erase(signals.begin(), signals.begin() + static_cast<long>(plan.layout.signals.size()));
  if (signals.empty()) return;
  const Id first = plan.routes.size();
  add_tables(plan, drafted_routes(plan, signals));
  for (Id id = first; id < plan.routes.size(); ++id) {
    plan.routes[id].is_assumed = true;
    plan.routes[id].where = plan.network.signals[*plan.routes[id].signal].where;
    for (const Id other : plan.routes[id].conflicts) add_once(plan.routes[other].conflicts, id);
  }
}

void note_routes_through_signals(Plan& plan) {
  for (const Plan::Route& route : plan.routes) {
    for (const Id signal : route.signals.size() > 1 ? route.signals : Ids()) {
      for (const Id other : plan.signals[signal].cleared_by) plan.routes[other].is_noted = true;
    }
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
  Plan::Entry entry{place, {track}, {}, approach};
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
    : rules(tables.rules),
      layout(with_plain_borders(std::move(tables), rules.guards_borders)),
      network(rules.guards_borders ? with_border_signals(layout) : layout),
      signals(network.signals.size()),
      locks_on(network.point_names.size()),
      released_at(network.tracks.size()),
      released_behind(network.sections.size()),
      freed_at(network.places.size()) {
  for (Id track = 0; rules.longest_train && track < network.tracks.size(); ++track) {
    const bool is_end = std::ranges::any_of(network.tracks[track].places, [&](Id id) {
      return network.places[id].is_entry || network.places[id].is_exit ||
             network.places[id].is_stop;
    });  // No train has such a track between its front and its rear.
    lengths.push_back(is_end && network.tracks[track].passages.size() <= 2
                          ? Rational(0)
                          : needed_length(network, track, "train-length"));
  }
  add_signals(*this);
  add_tables(*this, layout);
  add_assumed_routes(*this);
  note_routes_through_signals(*this);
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
  const auto is_usual = [](const Signal& signal) {
    return signal.can_be_overrun && signal.blocks.empty();
  };
  return std::ranges::all_of(network.tracks, is_plain) && std::ranges::all_of(signals, is_usual) &&
         std::ranges::none_of(routes, [](const Route& r) { return r.is_latched || r.is_noted; }) &&
         std::ranges::none_of(layout.releases, &Layout::Release::when_cleared) &&
         rules.overrun == OperatingRules::Overrun::Any && !rules.has_long_trains;
}

}  // namespace railproof
