#include "read/railml/sections.h"

#include <fmt/core.h>

#include <boost/pending/disjoint_sets.hpp>

#include "support/collections.h"

namespace railproof::railml {
namespace {

// A signal this near to a detector counts as standing at it, in metres.
constexpr double reach_ahead = 50;
constexpr double reach_behind = 5;

}  // namespace

Sections::Sections(Rails rails, Import& file)
    : rails_(std::move(rails)), file_(file), joints_(rails_.elements.size()) {
  if (rails_.elements.empty()) throw file.error(file.root(), "there are no tracks in this file");
  index_links();
  place_joints();
  cut_pieces();
  if (part_loops()) cut_pieces();
  orient_elements();
}

void Sections::index_links() {
  for (const Rails::Link& link : filtered(rails_.links, &Rails::Link::is_navigable)) {
    links_at_[link.a].push_back(link);
    links_at_[link.b].push_back({link.b, link.a, link.lies});
  }
}

// Where two elements meet on plain line, a spot could be given on either.
Rails::Mark Sections::on_first_element(Rails::Mark mark) const {
  for (const bool is_far : {false, true}) {
    const auto links = links_at_.find({mark.spot.element, is_far});
    if (mark.spot.position != (is_far ? rails_.elements[mark.spot.element].length : 0) ||
        links == links_at_.end())
      continue;
    const auto& [here, there, lies, navigable] = links->second[0];
    if (!lies.empty() || there.element >= here.element) continue;
    return {mark.item,
            {there.element, there.is_far ? rails_.elements[there.element].length : 0},
            mark.is_forward == (is_far != there.is_far)};
  }
  return mark;
}

void Sections::place_joints() {
  for (const Rails::Mark& detector : rails_.detectors) {
    const auto [element, position] = on_first_element(detector).spot;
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
  signal = on_first_element(signal);
  auto& joints = joints_[signal.spot.element];
  const auto ahead = [&](double position) {
    return (position - signal.spot.position) * (signal.is_forward ? 1 : -1);
  };
  std::optional<double> nearest;
  for (const auto& [position, joint] : joints) {
    const bool is_near = ahead(position) == 0 || (joint.detects && ahead(position) <= reach_ahead &&
                                                  ahead(position) >= -reach_behind);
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
