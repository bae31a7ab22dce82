#include "rail/plan/topological.h"

#include <set>

#include "support/collections.h"

namespace railproof {
namespace {

// The track at a signal stays by itself, since a train on it keeps a route from being cancelled.
bool joins_track_before(const Plan& plan, const Network::Passage& way) {
  const Network& network = plan.network;
  const auto is_plain = [&](const Network::Passage& p) {
    return network.tracks[p.track].passages.size() == 1 && p.previous.size() == 1 &&
           p.next.size() == 1 && !p.signal;
  };
  if (!is_plain(way) || !plan.released_at[way.track].empty()) return false;
  const Network::Passage& before = network.passages[way.previous[0]];
  const auto has_both_or_none = [&](const auto& row) {
    return contains(row.clear, way.track) == contains(row.clear, before.track);
  };
  return is_plain(before) && std::ranges::all_of(plan.routes, has_both_or_none) &&
         std::ranges::all_of(plan.entries, has_both_or_none);
}

}  // namespace

Layout collapsed(const Plan& plan) {
  const Network& network = plan.network;
  Layout layout = plan.layout;
  std::set<std::string> gone;
  for (Layout::Way& row : layout.ways) {
    const Network::Passage* last =
        &network.passages[network.tracks[network.track_names.at(row.track)].passages[0]];
    if (joins_track_before(plan, *last)) continue;
    while (last->next.size() == 1 && joins_track_before(plan, network.passages[last->next[0]])) {
      last = &network.passages[last->next[0]];
      gone.insert(network.track_names[last->track]);
      row.to.text = network.connector_names[last->to];
    }
  }
  std::erase_if(layout.ways, [&](const Layout::Way& row) { return gone.contains(row.track.text); });
  for (Layout::Route& route : layout.routes)
    std::erase_if(route.clear, [&](const Cell& track) { return gone.contains(track.text); });
  return layout;
}

}  // namespace railproof
