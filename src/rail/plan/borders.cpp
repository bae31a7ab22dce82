#include "rail/plan/borders.h"

#include <set>

#include "support/collections.h"

namespace railproof {
namespace {

std::string unused_name(const Names& names, std::string name) {
  while (names.contains(name)) name += "_";
  return name;
}

// Marks the passages that a train from the place can come to, and tells whether a new one has a
// signal.
bool reaches_new_signal(const Network& network, Id place, std::vector<bool>& is_reached) {
  bool has_signal = false;
  for (Ids open = network.places[place].passages; !open.empty();) {
    const Id passage = open.back();
    open.pop_back();
    if (is_reached[passage]) continue;
    is_reached[passage] = true;
    has_signal = has_signal || network.passages[passage].signal;
    append(open, network.passages[passage].next);
  }
  return has_signal;
}

}  // namespace

Layout with_plain_borders(Layout layout, bool also_entries) {
  const Network network(layout);
  std::set<Id> extended;
  for (const Network::Place& place : network.places) {
    const Network::Track& track = network.tracks[place.track];
    const bool is_two_way = network.is_two_way(place.track);
    const bool comes_in = also_entries && place.is_entry && !is_two_way && !track.data.buffer;
    if (!(place.is_exit || comes_in) ||
        (track.points.empty() && track.passages.size() <= (is_two_way ? 2 : 1)))
      continue;
    for (const Id passage : place.passages) {
      const Id end = place.is_exit ? network.passages[passage].to : network.passages[passage].from;
      if (!extended.insert(end).second) continue;
      const Span& where = network.passages[passage].where;
      const std::string& name = network.connector_names[end];
      Layout::Way way{.track = {unused_name(network.track_names, "beyond_" + name), where},
                      .from = {name, where},
                      .to = {unused_name(network.connector_names, name + "_border"), where},
                      .both = is_two_way};
      if (!place.is_exit) std::swap(way.from, way.to);
      layout.ways.push_back(std::move(way));
    }
  }
  return layout;
}

Layout with_border_signals(Layout layout) {
  const Network network(layout);
  const auto guard = [&](Id place) {
    const Network::Passage& first = network.passages[network.places[place].passages[0]];
    const std::string& name = network.track_names[first.track];
    layout.signals.push_back(
        {.name = {unused_name(network.signal_names, "(" + name + ")"), first.where},
         .track = {name, first.where},
         .at = {network.connector_names[first.to], first.where},
         .stops_trains = true});
  };
  std::vector<bool> is_reached(network.passages.size());
  Ids sidings;
  for (Id place = 0; place < network.places.size(); ++place) {
    const Id track = network.places[place].track;
    if (!network.places[place].is_entry) continue;
    const Ids approach = approach_from(network, place);
    const bool has_signal = network.passages[approach.back()].signal.has_value();
    if (network.passages[approach[0]].next.empty()) continue;
    if (network.tracks[track].data.buffer && !has_signal) {
      if (network.places[place].passages.size() == 1) sidings.push_back(place);
      continue;
    }
    reaches_new_signal(network, place, is_reached);
    // Trains enter one-way line as soon as two tracks are empty, and two-way line by a line block.
    if (!has_signal ||
        !(network.is_two_way(track) || network.tracks[track].data.buffer || approach.size() <= 2))
      guard(place);
  }
  for (const Id place : sidings) {
    if (reaches_new_signal(network, place, is_reached)) guard(place);
  }
  return layout;
}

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

}  // namespace railproof
