// The part of `Sections` that writes the tables.

#include <fmt/core.h>

#include <cmath>

#include "read/railml/sections.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof::railml {
namespace {

// Names stand in lists, and in tables that spreadsheets open.
std::string as_table_name(const std::string& name) {
  std::string plain = join(split(name, " \t\n,;\"[]"), "_");
  if (plain.find_first_of("=+-@(") == 0) plain.insert(0, "_");
  return plain;
}

// The file's own names where they are unique, else its ids.
void choose_names(const std::vector<Rails::Item>& items,
                  std::map<std::string, std::string>& names) {
  std::map<std::string, std::set<std::string>> users;
  for (const auto& [id, name] : items) {
    users[as_table_name(name)].insert(id);
    users[as_table_name(id)].insert(id);
  }
  for (const auto& [id, name] : items) {
    const std::string plain = as_table_name(name);
    names[id] = !plain.empty() && users[plain].size() == 1 ? plain : as_table_name(id);
  }
}

}  // namespace

bool Sections::is_port(End end) const {
  const Piece& piece = pieces_[end.element];
  return piece.joints.at(end.is_far ? 1 : 0) != nullptr ||
         !links_at_.contains({piece.element, end.is_far});
}

std::string Sections::connector_at(End end) const {
  const Piece& piece = pieces_[end.element];
  if (const Joint* joint = piece.joints.at(end.is_far ? 1 : 0)) return as_table_name(joint->name);
  const auto buffer = rails_.buffers.find({piece.element, end.is_far});
  return as_table_name(buffer != rails_.buffers.end() ? buffer->second.id
                                                      : rails_.elements[piece.element].item.id +
                                                            (end.is_far ? "_end" : "_begin"));
}

std::vector<Sections::Walk> Sections::walks_from(End port) const {
  constexpr std::size_t most_steps = 20'000;
  std::vector<Walk> walks;
  std::vector<Walk> open{{port, {port.element, !port.is_far}, {}, {port.element}}};
  for (std::size_t steps = 0; !open.empty(); ++steps) {
    if (steps > most_steps)
      throw file_.error(
          file_.root(),
          "there are too many points between two train detectors, behind " + connector_at(port));
    const Walk walk = std::move(open.back());
    open.pop_back();
    if (is_port(walk.end)) {
      walks.push_back(walk);
      continue;
    }
    for (const Rails::Link& link :
         links_at_.at({pieces_[walk.end.element].element, walk.end.is_far})) {
      const End next = piece_end(link.b);
      if (contains(walk.pieces, next.element) || disagree(walk.lies, link.lies)) continue;
      open.push_back({port,
                      {next.element, !next.is_far},
                      walk.lies,
                      concatenated(walk.pieces, Ids{next.element})});
      for (const Lie& lie : link.lies) add_once(open.back().lies, lie);
    }
  }
  return walks;
}

void Sections::name_tracks() {
  std::map<Id, Ids> members;
  std::map<Id, Id> longest;
  for (Id id = 0; id < pieces_.size(); ++id) {
    const Piece& piece = pieces_[id];
    add_once(members[piece.section], piece.track);
    Id& best = longest.emplace(piece.section, id).first->second;
    if (piece.to - piece.from > pieces_[best].to - pieces_[best].from) best = id;
  }
  std::set<std::string> taken;
  const auto unique = [&](const std::string& wish, bool numbered) {
    std::string name = wish;
    for (int i = 1; (i == 1 && numbered) || !taken.insert(name).second; ++i)
      name = fmt::format("{}_{}", wish, i);
    return name;
  };
  for (auto& [section, name] : section_names_) name = unique(as_table_name(name), false);
  for (const Piece& piece : pieces_) {
    if (!section_names_.contains(piece.section))
      section_names_[piece.section] =
          unique(names_.at(rails_.elements[pieces_[longest[piece.section]].element].item.id), true);
    if (track_names_.contains(piece.track)) continue;
    const std::string& section = section_names_[piece.section];
    track_names_[piece.track] =
        members[piece.section].size() == 1 ? section : unique(section, true);
    section_tracks_[piece.section].push_back(track_names_[piece.track]);
  }
}

// The shortest way in metres, and the lowest limit in metres a second, rounded down.
std::map<std::string, Cell> Sections::figures_of(const std::vector<Walk>& walks) const {
  std::set<double> lengths;
  std::set<double> limits;
  for (const Walk& walk : walks) {
    double length = 0;
    for (const Id id : walk.pieces) {
      const Piece& piece = pieces_[id];
      length += piece.to - piece.from;
      for (const Rails::SpeedLimit& limit : rails_.speeds) {
        if (limit.element == piece.element &&
            std::max(limit.from, piece.from) < std::min(limit.to, piece.to))
          limits.insert(limit.kilometres_per_hour / 3.6);
      }
    }
    lengths.insert(length);
  }
  std::map<std::string, Cell> figures;
  for (const auto& [column, values] : {std::pair("length", lengths), std::pair("lmax", limits)}) {
    if (!values.empty())
      figures[column] = {fmt::format("{:.12g}", std::floor(*values.begin() * 100 + 1e-6) / 100)};
  }
  return figures;
}

// A train that runs forward meets a mark at a joint on the piece before it.
Id Sections::piece_at(const Rails::Mark& mark) const {
  const auto is_before = [&](const Piece& piece) {
    return mark.is_forward ? piece.to < mark.spot.position : piece.to <= mark.spot.position;
  };
  Id id = first_piece_[mark.spot.element];
  while (id + 1 < first_piece_[mark.spot.element + 1] && is_before(pieces_[id])) ++id;
  return id;
}

// Each way once, from left to right, and those over normal points first.
std::map<Id, std::vector<Sections::Walk>> Sections::walks_by_track() const {
  const auto is_leftward = [&](End end) {
    return end.is_far == is_turned_[pieces_[end.element].element];
  };
  const auto is_first_reading = [&](const Walk& walk) {
    const bool turns_round = is_leftward(walk.start) == is_leftward(walk.end);
    return turns_round ? walk.start < walk.end : is_leftward(walk.start);
  };
  std::map<Id, std::vector<Walk>> walks;
  for (Id id = 0; id < pieces_.size(); ++id) {
    for (const End port : {End{id, false}, End{id, true}}) {
      if (is_port(port))
        append(walks[pieces_[id].track], filtered(walks_from(port), is_first_reading));
    }
  }
  for (auto& [track, ways] : walks) {
    std::ranges::stable_sort(ways, {}, [](const Walk& walk) {
      return std::ranges::count(walk.lies, true, &Lie::reverse);
    });
  }
  return walks;
}

void Sections::add_ways(Layout& layout) {
  std::map<Id, std::string> crossings;
  for (const Rails::Mark& crossing : rails_.crossings) {
    const std::string& name = names_.at(crossing.item.id);
    if (crossings.emplace(pieces_[piece_at(crossing)].track, name).first->second != name)
      file_.note(
          fmt::format("the level crossing {}, which is the second on its track", crossing.item.id));
  }
  const auto is_buffer = [&](End end) {
    return pieces_[end.element].joints.at(end.is_far ? 1 : 0) == nullptr &&
           rails_.buffers.contains({pieces_[end.element].element, end.is_far});
  };
  const auto setting_for = [&](const Lie& lie) {
    return Layout::Setting{{names_.at(rails_.points[lie.point].id)}, lie.reverse};
  };
  OrderedSet<Id> tracks;
  for (const Piece& piece : pieces_) tracks.insert(piece.track);
  std::map<Id, std::vector<Walk>> walks = walks_by_track();
  for (const Id track : tracks) {
    const Id section = pieces_[track].section;
    for (const Walk& walk : walks[track]) {
      layout.ways.push_back(
          {.track = {track_names_[track]},
           .from = {connector_at(walk.start)},
           .to = {connector_at(walk.end)},
           .settings = mapped(walk.lies, setting_for),
           .both = true,
           .buffer = is_buffer(walk.start) || is_buffer(walk.end),
           .crossing = crossings[track],
           .section = section_tracks_[section].size() > 1 ? section_names_[section] : "",
           .values = figures_of(walks[track])});
    }
  }
}

void Sections::add_signals(Layout& layout) {
  std::set<End> signalled;
  for (const Rails::Mark& signal : rails_.signals) {
    const End end{piece_at(signal), signal.is_forward};
    if (signalled.insert(end).second) {
      layout.signals.push_back({{names_.at(signal.item.id)},
                                {track_names_[pieces_[end.element].track]},
                                {connector_at(end)}});
    } else {
      file_.note(fmt::format("the signal {}, which stands where another does", signal.item.id));
      names_.erase(signal.item.id);
    }
  }
}

Layout Sections::layout() {
  choose_names(mapped(rails_.elements, &Rails::Element::item), names_);
  choose_names(rails_.points, names_);
  for (const auto* marks : {&rails_.signals, &rails_.crossings})
    choose_names(mapped(*marks, &Rails::Mark::item), names_);
  name_tracks();
  Layout layout;
  add_ways(layout);
  add_signals(layout);
  return layout;
}

}  // namespace railproof::railml
