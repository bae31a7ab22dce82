#include "rail/plan/borders.h"

#include <set>

#include "rail/network.h"

namespace railproof {

Layout with_plain_borders(Layout layout) {
  const Network network(layout);
  std::set<Id> extended;
  for (const Network::Place& place : network.places) {
    const Network::Track& track = network.tracks[place.track];
    const bool is_two_way = network.is_two_way(place.track);
    if (!place.is_exit || (track.points.empty() && track.passages.size() <= (is_two_way ? 2 : 1)))
      continue;
    for (const Id passage : place.passages) {
      const Id end = network.passages[passage].to;
      if (!extended.insert(end).second) continue;
      const Span& where = network.passages[passage].where;
      const std::string& name = network.connector_names[end];
      layout.ways.push_back({.track = {"beyond_" + name, where},
                             .from = {name, where},
                             .to = {name + "_border", where},
                             .both = is_two_way});
    }
  }
  return layout;
}

}  // namespace railproof
