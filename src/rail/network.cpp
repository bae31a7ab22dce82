#include "rail/network.h"

#include <fmt/core.h>

#include "rail/soundness.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof {
namespace {

template <class Item>
Item& grown_to(std::vector<Item>& items, Id id) {
  if (items.size() <= id) items.resize(id + 1);
  return items[id];
}

void merge_track_data(Network::Track& track, const Layout::Way& row) {
  Layout::Way& whole = track.data;
  const auto take = [&](std::string& known, const std::string& text, const std::string& column) {
    if (!known.empty() && !text.empty() && known != text) {
      throw InputError(row.track.where, fmt::format("column '{}': {} has {} here, but {} above",
                                                    column, row.track.text, text, known));
    }
    if (known.empty()) known = text;
  };
  take(whole.crossing, row.crossing, "crossing");
  take(whole.detector, row.detector, "detector");
  take(whole.section, row.section, "section");
  whole.buffer = whole.buffer || row.buffer;
  for (const auto& [column, cell] : row.values) {
    if (whole.values.emplace(column, cell).first->second.text != cell.text)
      track.repeated_values.push_back(cell);
  }
}

void add_way(Network& network, const Layout::Way& way) {
  const Id track = network.track_names.add(way.track.text);
  if (track == network.tracks.size()) network.tracks.push_back({way});
  merge_track_data(network.tracks[track], way);
  const Id from = network.connector_names.add(way.from.text);
  const Id to = network.connector_names.add(way.to.text);
  if (from == to)
    throw InputError(way.to.where, "column 'to': a way joins two different connectors");
  for (const Id connector : {from, to}) add_once(grown_to(network.tracks_at, connector), track);
  Lies lies;
  for (const auto& [name, reverse] : way.settings) {
    lies.push_back({network.point_names.add(name.text), reverse});
    add_once(grown_to(network.tracks_with, lies.back().point), track);
    add_once(network.tracks[track].points, lies.back().point);
  }
  const auto add_passage = [&](Id start, Id end, bool is_backward) {
    network.tracks[track].passages.push_back(network.passages.size());
    network.passages.push_back({track, start, end, lies, is_backward, way.track.where});
  };
  add_passage(from, to, false);
  if (way.both) add_passage(to, from, true);
}

void link_passages(Network& network) {
  for (Id id = 0; id < network.passages.size(); ++id) {
    Network::Passage& passage = network.passages[id];
    for (const Id track : without(network.tracks_at[passage.to], passage.track)) {
      for (const Id next : network.tracks[track].passages) {
        if (network.passages[next].from != passage.to) continue;
        passage.next.push_back(next);
        network.passages[next].previous.push_back(id);
      }
    }
  }
}

// Passages share a place if the points always tell them apart, and none turns the train round.
void add_places(Network& network, Id track) {
  for (const Id id : network.tracks[track].passages) {
    Network::Passage& passage = network.passages[id];
    const auto fits = [&](Id place) {
      return std::ranges::all_of(network.places[place].passages, [&](Id other) {
        const Network::Passage& theirs = network.passages[other];
        return theirs.is_backward == passage.is_backward && disagree(theirs.lies, passage.lies);
      });
    };
    Ids& places = network.tracks[track].places;
    const auto found = std::ranges::find_if(places, fits);
    passage.place = found == places.end() ? network.places.size() : *found;
    add_once(places, passage.place);
    grown_to(network.places, passage.place).track = track;
    network.places[passage.place].passages.push_back(id);
  }
}

void mark_ends(Network& network, Network::Place& place) {
  const auto all_free = [&](Id Network::Passage::*end) {
    return std::ranges::all_of(place.passages,
                               [&](Id id) { return network.is_free(network.passages[id].*end); });
  };
  place.is_entry = all_free(&Network::Passage::from);
  (network.tracks[place.track].data.buffer ? place.is_stop : place.is_exit) =
      all_free(&Network::Passage::to);
}

void add_signal(Network& network, const Layout::Signal& signal) {
  const Id id = network.signal_names.declare(signal.name);
  const Id track = network.track_names.at(signal.track);
  const Ids& passages = network.tracks[track].passages;
  const Id at = signal.at.text.empty() ? network.passages[passages[0]].to
                                       : network.connector_names.at(signal.at);
  const Span& where = signal.at.text.empty() ? signal.track.where : signal.at.where;
  const std::string& connector = network.connector_names[at];
  const Ids ending = filtered(passages, [&](Id p) { return network.passages[p].to == at; });
  if (ending.empty()) {
    throw InputError(where, fmt::format("column 'at': no train leaves {} through {}",
                                        signal.track.text, connector));
  }
  const auto ends_elsewhere = [&](Id p) {
    return !network.passages[p].is_backward && network.passages[p].to != at;
  };
  if (signal.at.text.empty() && std::ranges::any_of(passages, ends_elsewhere)) {
    throw InputError(where, fmt::format("{} has several ends; name the signal's in the column 'at'",
                                        signal.track.text));
  }
  if (network.passages[ending[0]].next.empty()) {
    throw InputError(network.passages[ending[0]].where,
                     fmt::format("the connector {} dangles: the signal {} stands there, but no "
                                 "track goes on from it",
                                 connector, signal.name.text));
  }
  for (const Id passage : ending) {
    if (const auto other = std::exchange(network.passages[passage].signal, id))
      throw InputError(where, network.signal_names[*other] + " already stands here");
  }
  network.signals.push_back({track, at, signal.name.where, ending});
}

}  // namespace

Id Names::add(const std::string& name) {
  const auto [entry, is_new] = ids_.emplace(name, names_.size());
  if (is_new) names_.push_back(name);
  return entry->second;
}

Id Names::declare(const Cell& name) {
  if (!contains(name.text)) return add(name.text);
  throw InputError(name.where, fmt::format("there already is a {} '{}'", kind_, name.text));
}

Id Names::at(const Cell& name) const {
  if (const auto found = ids_.find(name.text); found != ids_.end()) return found->second;
  const std::string column = name.column.empty() ? "" : "column '" + name.column + "': ";
  throw InputError(name.where, fmt::format("{}unknown {} '{}'{}", column, kind_, name.text,
                                           spelling_hint(name.text, names_)));
}

bool disagree(const Lies& a, const Lies& b) {
  return std::ranges::any_of(a, [&](const Lie& lie) {
    return contains(b, Lie{lie.point, !lie.reverse});
  });
}

Network::Network(const Layout& layout) {
  for (const Layout::Way& way : layout.ways) add_way(*this, way);
  check_size(*this);
  link_passages(*this);
  Names section_names("section");
  for (Id track = 0; track < tracks.size(); ++track) {
    add_places(*this, track);
    const std::string& name = tracks[track].data.section;
    tracks[track].section = section_names.add(name.empty() ? track_names[track] : name);
    grown_to(sections, tracks[track].section).push_back(track);
  }
  for (Place& place : places) mark_ends(*this, place);
  check_soundness(*this, layout);
  for (const Layout::Signal& signal : layout.signals) add_signal(*this, signal);
}

bool Network::is_two_way(Id track) const {
  return std::ranges::any_of(tracks[track].passages, [&](Id a) {
    return std::ranges::any_of(tracks[track].passages, [&](Id b) {
      return passages[a].from == passages[b].to && passages[a].to == passages[b].from;
    });
  });
}

Ids Network::tracks_of(const Ids& path) const {
  return mapped(path, [&](Id passage) { return passages[passage].track; });
}

Lies Network::lies_of(const Ids& path) const {
  Lies lies;
  for (const Id passage : path) {
    for (const Lie& lie : passages[passage].lies) add_once(lies, lie);
  }
  return lies;
}

std::string Network::describe(const Lie& lie) const {
  return point_names[lie.point] + (lie.reverse ? " reverse" : " normal");
}

std::string Network::describe_place(Id place) const {
  const Id track = places[place].track;
  if (tracks[track].places.size() == 1) return track_names[track];
  std::vector<std::string> ends;
  for (const Id passage : places[place].passages)
    add_once(ends, connector_names[passages[passage].to]);
  return track_names[track] + " towards " + join(ends, " or ");
}

std::vector<Ids> paths_from(const Network& network, Id signal, bool overlap, const Ids& through) {
  constexpr std::size_t most_paths = 2'000;
  std::vector<Ids> paths;
  std::vector<Ids> open;
  const auto branch = [&](Ids path, const Ids& ways, bool ends) {
    const Lies lies = network.lies_of(path);
    const Ids tracks = network.tracks_of(path);
    const Ids usable = filtered(ways, [&](Id way) {
      return !(overlap && network.place_of(way).is_exit) &&
             !contains(tracks, network.passages[way].track) &&
             !disagree(lies, network.passages[way].lies);
    });
    for (const Id way : usable) (ends ? paths : open).push_back(concatenated(path, Ids{way}));
    if (usable.empty()) paths.push_back(std::move(path));
  };
  branch({}, network.beyond(signal), false);
  while (!open.empty()) {
    Ids path = std::move(open.back());
    open.pop_back();
    const Network::Passage& last = network.passages[path.back()];
    const bool ends = last.signal && !contains(through, *last.signal);
    branch(std::move(path), ends && !overlap ? Ids() : last.next, ends);
    if (paths.size() + open.size() > most_paths) {
      throw InputError(network.signals[signal].where,
                       fmt::format("more than {} paths start at this signal", most_paths));
    }
  }
  std::ranges::sort(paths);
  return paths;
}

}  // namespace railproof
