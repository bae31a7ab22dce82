#include "read/railml/sections.h"

#include <fmt/core.h>

#include <boost/pending/disjoint_sets.hpp>

#include "support/collections.h"
#include "support/text.h"

namespace railproof::railml {
namespace {

// A signal this near to a detector counts as standing at it, in metres.
constexpr double reach_ahead = 50;
constexpr double reach_behind = 5;
// No real section has more. Where the file's has, it does not describe the detection.
constexpr std::size_t most_points_in_section = 8;
constexpr std::size_t most_signals_in_section = 6;

}  // namespace

Sections::Sections(const Rails& rails, Import& file)
    : rails_(joined(rails)), file_(file), joints_(rails_.elements.size()) {
  if (rails_.elements.empty()) throw file.error(file.root(), "there are no tracks in this file");
  index_links();
  place_joints();
  cut_pieces();
  assume_missing_detectors();
  while (part_loops() || cut_rings()) cut_pieces();
  orient_elements();
}

void Sections::index_links() {
  for (const Rails::Link& link : rails_.links) {
    links_at_[link.a].push_back(link);
    links_at_[link.b].push_back({link.b, link.a, link.lies, {link.is_run[1], link.is_run[0]}});
  }
}

void Sections::place_joints() {
  for (const Rails::Mark& detector : rails_.detectors) {
    const auto [element, position] = detector.spot;
    const bool at_free_end =
        (position == 0 && !links_at_.contains({element, false})) ||
        (position == rails_.elements[element].length && !links_at_.contains({element, true}));
    if (at_free_end) continue;
    auto joint = joints_[element].find(position);
    if (joint == joints_[element].end())
      joint = joints_[element].emplace(position, Joint{detector.item.id, true});
    joint->second.ids.push_back(detector.item.id);
  }
  for (Rails::Mark& signal : rails_.signals) place_signal(signal);
  // Trains enter and stop on plain track, so each end of the line gets some.
  for (Id element = 0; element < joints_.size(); ++element) {
    const bool ends_far = !links_at_.contains({element, true});
    if (!joints_[element].empty() || (!ends_far && links_at_.contains({element, false}))) continue;
    joints_[element].emplace(
        ends_far ? 0 : rails_.elements[element].length,
        Joint{fmt::format("{}_cut{}", rails_.elements[element].item.id, element)});
  }
}

void Sections::place_signal(Rails::Mark& signal) {
  auto& joints = joints_[signal.spot.element];
  const auto ahead = [&](double position) {
    return (position - signal.spot.position) * (signal.is_forward ? 1 : -1);
  };
  std::optional<double> nearest;
  for (const auto& [position, joint] : joints) {
    const bool is_near = ahead(position) == 0 ||
                         (joint.detects && rails_.elements[signal.spot.element].is_measured &&
                          ahead(position) <= reach_ahead && ahead(position) >= -reach_behind);
    if (is_near && (!nearest || std::abs(ahead(position)) < std::abs(ahead(*nearest))))
      nearest = position;
  }
  if (!nearest) {
    joints.emplace(signal.spot.position, Joint{signal.item.id});
    return;
  }
  if (ahead(*nearest) != 0)
    file_.note(
        fmt::format("the {:g} m between the signal {} and the detector at which it is placed",
                    std::abs(ahead(*nearest)), signal.item.id));
  signal.spot.position = *nearest;
}

Rails::End Sections::piece_end(End element_end) const {
  return {element_end.is_far ? first_piece_[element_end.element + 1] - 1
                             : first_piece_[element_end.element],
          element_end.is_far};
}

void Sections::cut_pieces() {
  pieces_.clear();
  first_piece_ = {0};
  for (Id element = 0; element < joints_.size(); ++element) {
    pieces_.push_back({element, 0, rails_.elements[element].length});
    for (const auto& [position, joint] : joints_[element]) {
      pieces_.back().joints[1] = &joint;
      const double end = std::exchange(pieces_.back().to, position);
      pieces_.push_back({element, position, end, 0, 0, {&joint, nullptr}});
    }
    first_piece_.push_back(pieces_.size());
  }
  boost::disjoint_sets_with_storage<> groups(pieces_.size());
  for (const Rails::Link& link : rails_.links)
    groups.union_set(piece_end(link.a).element, piece_end(link.b).element);
  for (const auto& [one, other] : rails_.touches) groups.union_set(piece_at(one), piece_at(other));
  for (Id piece = 0; piece < pieces_.size(); ++piece) pieces_[piece].track = groups.find_set(piece);
  for (Id piece = 0; piece < pieces_.size(); ++piece) {
    if (pieces_[piece].joints[1] != nullptr && !pieces_[piece].joints[1]->detects)
      groups.union_set(piece, piece + 1);
  }
  for (Id piece = 0; piece < pieces_.size(); ++piece)
    pieces_[piece].section = groups.find_set(piece);
}

// A connector joins two different tracks, so a track that meets itself gets another between.
bool Sections::part_loops() {
  bool parted = false;
  for (Id piece = 0; piece < pieces_.size(); ++piece) {
    const Piece& before = pieces_[piece];
    if (before.joints[1] == nullptr || before.track != pieces_[piece + 1].track) continue;
    joints_[before.element].emplace(before.to, Joint{before.joints[1]->name + "_loop"});
    parted = true;
  }
  return parted;
}

void Sections::cut_in_half(const Piece& piece, bool detects) {
  const double middle = (piece.from + piece.to) / 2;
  joints_[piece.element].emplace(middle,
                                 Joint{item_at(piece.element, middle).id + "_middle", detects});
}

const Rails::Item& Sections::item_at(Id element, double position) const {
  return std::prev(rails_.elements[element].parts.upper_bound(position))->second;
}

// A way through a track passes no piece twice, so a balloon loop or a ring within one is cut.
bool Sections::cut_rings() {
  Ids ring;
  std::set<Id> open_tracks;
  for (Id id = 0; id < pieces_.size() && ring.empty(); ++id) {
    for (const End port :
         filtered(std::array{End{id, false}, End{id, true}}, [&](End e) { return is_port(e); })) {
      open_tracks.insert(pieces_[id].track);
      walks_from(port, &ring);
    }
  }
  for (Id id = 0; id < pieces_.size() && ring.empty(); ++id) {
    if (!open_tracks.contains(pieces_[id].track)) ring = {id};
  }
  if (ring.empty()) return false;
  cut_in_half(pieces_[*std::ranges::max_element(
                  ring, {}, [&](Id id) { return pieces_[id].to - pieces_[id].from; })],
              false);
  return true;
}

// Such a section gets a detector at each signal, at each line's end, and between any two points.
void Sections::assume_missing_detectors() {
  std::map<Id, std::set<Id>> points;
  std::map<Id, std::size_t> signals;
  for (const Rails::Link& link : rails_.links) {
    for (const Lie& lie : link.lies)
      points[pieces_[piece_end(link.a).element].section].insert(lie.point);
  }
  for (const Rails::Mark& signal : rails_.signals) {
    const Piece& piece = pieces_[piece_at(signal)];
    const Joint* joint = piece.joints.at(signal.is_forward ? 1 : 0);
    if (joint != nullptr && !joint->detects) ++signals[piece.section];
  }
  std::vector<std::string> names;
  for (const Piece& piece : pieces_) {
    if (!rails_.detectors.empty() && points[piece.section].size() <= most_points_in_section &&
        signals[piece.section] <= most_signals_in_section)
      continue;
    add_once(names, item_at(piece.element, piece.from).id);
    for (auto& [position, joint] : joints_[piece.element])
      joint.detects = joint.detects || &joint == piece.joints[1];
    if (piece.joints[0] == nullptr && piece.joints[1] == nullptr && piece.to > piece.from)
      cut_in_half(piece, true);
  }
  if (names.empty()) return;
  if (names.size() > most_points_in_section) {
    names.resize(most_points_in_section);
    names.emplace_back("others");
  }
  file_.lose(
      fmt::format("The file has {} train detectors on {}. The tables assume one at each signal and "
                  "between any two points.",
                  rails_.detectors.empty() ? "no" : "too few", in_prose(names)));
  cut_pieces();
}

// So that the rows of the table all run the same way.
void Sections::orient_elements() {
  is_turned_.resize(joints_.size());
  OrderedSet<Id> reached;
  for (Id start = 0; start < joints_.size(); ++start) {
    for (std::size_t i = reached.insert(start) ? reached.size() - 1 : reached.size();
         i < reached.size(); ++i) {
      const Id element = reached.items()[i];
      for (auto at = links_at_.lower_bound({element, false});
           at != links_at_.end() && at->first.element == element; ++at) {
        for (const Rails::Link& link : at->second) {
          if (reached.insert(link.b.element))
            is_turned_[link.b.element] = is_turned_[element] != (link.a.is_far == link.b.is_far);
        }
      }
    }
  }
}

std::optional<Id> Sections::bounded_by(const std::vector<std::string>& ids) const {
  std::map<Id, std::set<std::string>> bounds;
  for (const Piece& piece : pieces_) {
    for (const Joint* joint : piece.joints) {
      if (joint != nullptr) bounds[piece.section].insert(joint->ids.begin(), joint->ids.end());
    }
  }
  for (const auto& [end, buffer] : rails_.buffers)
    bounds[pieces_[piece_end(end).element].section].insert(buffer.id);
  std::erase_if(bounds, [&](const auto& section) {
    return !std::ranges::all_of(ids,
                                [&](const std::string& id) { return section.second.contains(id); });
  });
  return bounds.size() == 1 ? std::optional(bounds.begin()->first) : std::nullopt;
}

const std::string* Sections::name_of(const std::string& id) const {
  const auto found = names_.find(id);
  return found == names_.end() ? nullptr : &found->second;
}

}  // namespace railproof::railml
