#include "rail/soundness.h"

#include <fmt/core.h>

#include "support/collections.h"
#include "support/text.h"

namespace railproof {
namespace {

InputError dangles(const Cell& connector, const std::string& why) {
  return {connector.where, fmt::format("column '{}': the connector {} dangles: {}",
                                       connector.column, connector.text, why)};
}

void check_positions(const Network& network, const Layout::Way& way) {
  const Ids& passages = network.tracks[network.track_names.at(way.track)].passages;
  const Lies lies = network.lies_of(passages);
  for (const auto& [point, reverse] : way.settings) {
    if (contains(lies, Lie{network.point_names.at(point), !reverse})) continue;
    throw InputError(point.where,
                     fmt::format("column 'point': {} has no row for {} {}", way.track.text,
                                 point.text, reverse ? "normal" : "reverse"));
  }
  const auto has_no_point = [&](Id id) { return network.passages[id].lies.empty(); };
  const auto shares_an_end = [&](Id id) {
    const Network::Passage& other = network.passages[id];
    return has_no_point(id) && (network.connector_names[other.from] == way.from.text ||
                                network.connector_names[other.to] == way.to.text);
  };
  if (!way.settings.empty() && std::ranges::any_of(passages, shares_an_end)) {
    throw InputError(
        network.passages[*std::ranges::find_if(passages, shares_an_end)].where,
        fmt::format("column 'point': this way over {} names no point, but another does",
                    way.track.text));
  }
}

bool is_crossed(const Network& network, Id connector) {
  return std::ranges::any_of(network.tracks_at[connector], [&](Id track) {
    return std::ranges::any_of(network.tracks[track].passages, [&](Id id) {
      return network.passages[id].to == connector && !network.passages[id].next.empty();
    });
  });
}

void check_end(const Network& network, const Layout::Way& way, const Cell& end,
               Id Network::Passage::*side) {
  const Id connector = network.connector_names.at(end);
  if (!network.is_free(connector)) {
    if (is_crossed(network, connector)) return;
    const auto names =
        mapped(network.tracks_at[connector], [&](Id t) { return network.track_names[t]; });
    throw dangles(end, fmt::format("{} meet there, but none leads into another", in_prose(names)));
  }
  const Network::Track& track = network.tracks[network.track_names.at(way.track)];
  const auto is_joined_on = [&](Id id, Id Network::Passage::*which) {
    return !network.is_free(network.passages[id].*which);
  };
  const auto is_joined = [&](Id id) {
    return is_joined_on(id, &Network::Passage::from) || is_joined_on(id, &Network::Passage::to);
  };
  if (network.tracks.size() > 1 && std::ranges::none_of(track.passages, is_joined))
    throw dangles(end, way.track.text + " is joined to no other track");
  for (const Id place : track.places) {
    const Ids& ways = network.places[place].passages;
    const auto is_here = [&](Id id) { return network.passages[id].*side == connector; };
    if (std::ranges::any_of(ways, is_here) &&
        std::ranges::any_of(ways, [&](Id id) { return is_joined_on(id, side); }))
      throw dangles(end, fmt::format("no other track has it, but the other way over {} goes on",
                                     way.track.text));
  }
}

}  // namespace

void check_size(const Network& network) {
  constexpr std::size_t most = 200;
  for (const Network::Track& track : network.tracks) {
    const auto is_crowded = [&](Id id) {
      return network.tracks_at[network.passages[id].to].size() > most;
    };
    if (track.passages.size() <= most && std::ranges::none_of(track.passages, is_crowded)) continue;
    throw InputError(
        track.data.track.where,
        fmt::format("more than {} ways over one track, or tracks at one connector", most));
  }
}

void check_soundness(const Network& network, const Layout& layout) {
  std::unordered_map<std::string, const Cell*> free_ends;
  for (const Layout::Way& way : layout.ways) check_positions(network, way);
  for (const Layout::Way& way : layout.ways) {
    check_end(network, way, way.from, &Network::Passage::from);
    check_end(network, way, way.to, &Network::Passage::to);
    for (const Cell* end : {&way.from, &way.to}) {
      if (!network.is_free(network.connector_names.at(*end))) continue;
      const Cell* twin = free_ends.emplace(lower_case(end->text), end).first->second;
      if (twin->text != end->text) throw dangles(*end, fmt::format("is it {}?", twin->text));
    }
  }
}

}  // namespace railproof
