// The part of `Sections` that writes the tables.

#include <fmt/core.h>

#include <cmath>

#include "read/railml/profiles.h"
#include "read/railml/sections.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof::railml {
namespace {

// The file's own names where they are unique, else its ids.
void choose_names(const std::vector<Rails::Item>& items,
                  std::map<std::string, std::string>& names) {
  std::map<std::string, std::set<std::string>> users;
  for (const auto& [id, name] : items) {
    users[as_table_name(name)].insert(id);
    users[as_table_name(id)].insert(id);
  }
  std::set<std::string> taken;
  std::set<std::string> done;
  for (const auto& [id, name] : items) {
    const std::string plain = as_table_name(name);
    if (done.insert(id).second)
      names[id] = unused_table_name(!plain.empty() && users[plain].size() == 1 ? plain : id, taken);
  }
}

std::string as_figure(double value) {
  return fmt::format("{:.12g}", std::floor(value * 100 + 1e-6) / 100 + 0.0);
}

// Whether it has one speed throughout, which is the limit as `lmax` has it.
bool is_just(const std::string& speeds, const std::string& lmax) {
  const std::vector<std::string> parts = split(speeds, "@");
  return parts.size() == 2 && parts[1] != "none" && as_figure(std::stod(parts[1]) / 3.6) == lmax;
}

}  // namespace

std::string as_table_name(const std::string& name) {
  std::string plain = join(split(single_spaced(name), " ,;\"[]"), "_");
  if (plain.find_first_of("=+-@('") == 0) plain.insert(0, "_");
  return plain;
}

std::string unused_table_name(const std::string& wish, std::set<std::string>& taken) {
  const std::string stem = as_table_name(wish).empty() ? "_" : as_table_name(wish);
  std::string name = stem;
  for (int i = 2; !taken.insert(lower_case(name)).second; ++i) name = fmt::format("{}_{}", stem, i);
  return name;
}

bool Sections::is_port(End end) const {
  const Piece& piece = pieces_[end.element];
  return piece.joints.at(end.is_far ? 1 : 0) != nullptr ||
         !links_at_.contains({piece.element, end.is_far});
}

std::string Sections::connector_at(End end) {
  const Piece& piece = pieces_[end.element];
  const Joint* joint = piece.joints.at(end.is_far ? 1 : 0);
  std::string& name =
      connectors_[joint != nullptr && !end.is_far ? End{end.element - 1, true} : end];
  if (!name.empty()) return name;
  const auto buffer = rails_.buffers.find({piece.element, end.is_far});
  std::string wish = item_at(piece.element, end.is_far ? piece.to : piece.from).id +
                     (end.is_far ? "_end" : "_begin");
  if (buffer != rails_.buffers.end()) wish = buffer->second.id;
  return name = unused_table_name(joint != nullptr ? joint->name : wish, connector_names_);
}

// Where a walk would come to one of its pieces again, `ring` gets those in between.
std::vector<Sections::Walk> Sections::walks_from(End port, Ids* ring) const {
  constexpr std::size_t most_steps = 20'000;
  std::vector<Walk> walks;
  std::vector<Walk> open{
      {port, {port.element, !port.is_far}, {}, {port.element}, {true, true}, {port.is_far}}};
  for (std::size_t steps = 0; !open.empty(); ++steps) {
    if (steps > most_steps)
      throw file_.error(file_.root(),
                        "there are too many points between two train detectors, on " +
                            item_at(pieces_[port.element].element, pieces_[port.element].from).id);
    Walk walk = std::move(open.back());
    open.pop_back();
    const auto& directions = rails_.elements[pieces_[walk.end.element].element].is_run;
    walk.is_run = {walk.is_run[0] && directions.at(walk.end.is_far ? 1 : 0),
                   walk.is_run[1] && directions.at(walk.end.is_far ? 0 : 1)};
    if (is_port(walk.end)) {
      walks.push_back(walk);
      continue;
    }
    for (const Rails::Link& link :
         links_at_.at({pieces_[walk.end.element].element, walk.end.is_far})) {
      const End next = piece_end(link.b);
      const auto again = std::ranges::find(walk.pieces, next.element);
      if (ring != nullptr && again != walk.pieces.end())
        *ring = {again + (again + 1 == walk.pieces.end() ? 0 : 1), walk.pieces.end()};
      if (contains(walk.pieces, next.element) || disagree(walk.lies, link.lies)) continue;
      open.push_back({port,
                      {next.element, !next.is_far},
                      walk.lies,
                      concatenated(walk.pieces, Ids{next.element}),
                      {walk.is_run[0] && link.is_run[0], walk.is_run[1] && link.is_run[1]},
                      concatenated(walk.is_backward, std::array{next.is_far})});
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
    const Piece& named = pieces_[longest[piece.section]];
    if (!section_names_.contains(piece.section))
      section_names_[piece.section] =
          unique(names_.at(item_at(named.element, (named.from + named.to) / 2).id), true);
    if (track_names_.contains(piece.track)) continue;
    const std::string& section = section_names_[piece.section];
    track_names_[piece.track] =
        members[piece.section].size() == 1 ? section : unique(section, true);
    section_tracks_[piece.section].push_back(track_names_[piece.track]);
  }
}

// The shortest way in metres, the lowest limit in metres a second, and the steepest gradient along
// the rows.
std::map<std::string, Cell> Sections::figures_of(const std::vector<Walk>& walks) const {
  std::set<double> lengths;
  std::set<double> limits;
  std::map<double, double> gradients;
  bool is_measured = true;
  for (const Walk& walk : walks) {
    double length = 0;
    for (const Id id : walk.pieces) {
      const Piece& piece = pieces_[id];
      const auto is_here = [&](const Rails::Stretch& stretch) {
        return stretch.element == piece.element &&
               std::max(stretch.from, piece.from) < std::min(stretch.to, piece.to);
      };
      length += piece.to - piece.from;
      is_measured = is_measured && rails_.elements[piece.element].is_measured;
      for (const Rails::Stretch& limit : filtered(rails_.speeds, is_here))
        limits.insert(limit.value / 3.6);
      for (const Rails::Stretch& slope : filtered(rails_.gradients, is_here))
        gradients[std::abs(slope.value)] = is_turned_[piece.element] ? -slope.value : slope.value;
    }
    lengths.insert(length);
  }
  std::map<std::string, Cell> figures;
  if (is_measured && !lengths.empty()) figures["length"] = {as_figure(*lengths.begin())};
  if (!limits.empty()) figures["lmax"] = {as_figure(*limits.begin())};
  if (!gradients.empty()) figures["gradient"] = {as_figure(gradients.rbegin()->second)};
  return figures;
}

// With the way's own profiles, where the figures of its track do not tell all.
std::map<std::string, Cell> Sections::figures_along(const Walk& walk,
                                                    std::map<std::string, Cell> of_track) const {
  if (!of_track.contains("length")) return of_track;
  const std::vector<Leg> way = mapped(indices_below(walk.pieces.size()), [&](std::size_t i) {
    const Piece& piece = pieces_[walk.pieces[i]];
    return Leg{piece.element, piece.from, piece.to, walk.is_backward[i]};
  });
  const std::string slopes = of_track.contains("gradient") ? gradient_profile(rails_, way) : "";
  if (!slopes.empty() && slopes != of_track.at("length").text + "@" + of_track.at("gradient").text)
    of_track["profile"] = {slopes};
  if (!of_track.contains("lmax")) return of_track;
  for (const auto& [column, legs] :
       {std::pair{"speeds", way}, {"speeds-back", reversed_way(way)}}) {
    const std::string speeds = speed_profile(rails_, legs);
    if (!speeds.empty() && !is_just(speeds, of_track.at("lmax").text)) of_track[column] = {speeds};
  }
  return of_track;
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
      file_.lose(
          fmt::format("The level crossing {} is left out, since it is the second on its track.",
                      crossing.item.id));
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
      directions_.push_back(walk.is_run);
      layout.ways.push_back(
          {.track = {track_names_[track]},
           .from = {connector_at(walk.start)},
           .to = {connector_at(walk.end)},
           .settings = mapped(walk.lies, setting_for),
           .both = true,
           .buffer = is_buffer(walk.start) || is_buffer(walk.end),
           .crossing = crossings[track],
           .section = section_tracks_[section].size() > 1 ? section_names_[section] : "",
           .values = figures_along(walk, figures_of(walks[track]))});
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
      file_.lose(fmt::format("The signal {} is left out, since it stands where another does.",
                             signal.item.id));
      names_.erase(signal.item.id);
    }
  }
}

Layout Sections::layout() {
  std::vector<Rails::Item> parts;
  for (const Rails::Element& element : rails_.elements) {
    for (const auto& [start, item] : element.parts) parts.push_back(item);
  }
  choose_names(parts, names_);
  choose_names(rails_.points, names_);
  for (const auto* marks : {&rails_.signals, &rails_.crossings})
    choose_names(mapped(*marks, &Rails::Mark::item), names_);
  name_tracks();
  Layout layout;
  add_ways(layout);
  add_signals(layout);
  restrict_directions(layout, directions_, file_);
  std::set<std::string> points;
  for (const Layout::Way& way : layout.ways) {
    for (const Layout::Setting& setting : way.settings) points.insert(setting.point.text);
  }
  for (const Rails::Item& point : rails_.points) {
    if (points.contains(names_.at(point.id))) continue;
    file_.lose(fmt::format("The point {} is left out, since no way leads over it.", point.id));
    names_.erase(point.id);
  }
  return layout;
}

}  // namespace railproof::railml
