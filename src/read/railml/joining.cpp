#include <map>

#include "read/railml/rails.h"

namespace railproof::railml {
namespace {

using End = Rails::End;

class Joiner {
 public:
  explicit Joiner(const Rails& rails)
      : rails_(rails), placements_(rails.elements.size()), is_inner_(rails.links.size()) {
    for (Id id = 0; id < rails.links.size(); ++id) {
      for (const End end : {rails.links[id].a, rails.links[id].b}) links_at_[end].push_back(id);
    }
  }

  Rails join() {
    Rails result = rails_;
    result.elements.clear();
    for (Id id = 0; id < rails_.elements.size(); ++id) {
      if (!placements_[id]) result.elements.push_back(chain_through(id, result.elements.size()));
    }
    result.links.clear();
    for (Id id = 0; id < rails_.links.size(); ++id) {
      const Rails::Link& link = rails_.links[id];
      if (!is_inner_[id])
        result.links.push_back({moved(link.a), moved(link.b), link.lies, link.is_run});
    }
    result.buffers.clear();
    for (const auto& [end, buffer] : rails_.buffers) result.buffers[moved(end)] = buffer;
    for (auto* marks : {&result.detectors, &result.signals, &result.crossings}) {
      for (Rails::Mark& mark : *marks) move(mark);
    }
    for (auto& [one, other] : result.touches) {
      move(one);
      move(other);
    }
    for (Rails::Stretch& limit : result.speeds) move(limit, false);
    for (Rails::Stretch& gradient : result.gradients) move(gradient, true);
    return result;
  }

 private:
  struct Placement {
    Id element;
    double offset;
    bool is_turned;
  };

  // The link that leads on from there, if it is the only one at both its ends.
  std::optional<Id> plain_link(End end) const {
    const auto found = links_at_.find(end);
    if (found == links_at_.end()) return std::nullopt;
    const Rails::Link& link = rails_.links[found->second[0]];
    const bool is_plain =
        link.lies.empty() && links_at_.at(link.a).size() == 1 && links_at_.at(link.b).size() == 1;
    return is_plain ? std::optional(found->second[0]) : std::nullopt;
  }

  End across(Id link, End end) const {
    return rails_.links[link].a == end ? rails_.links[link].b : rails_.links[link].a;
  }

  Rails::Element chain_through(Id member, Id chain) {
    End start{member, false};
    for (auto link = plain_link(start); link && across(*link, start).element != member;
         link = plain_link(start))
      start = {across(*link, start).element, !across(*link, start).is_far};
    Rails::Element whole{rails_.elements[member].item, 0};
    while (true) {
      const Rails::Element& part = rails_.elements[start.element];
      placements_[start.element] = {chain, whole.length, start.is_far};
      whole.parts[whole.length] = part.item;
      whole.length += part.length;
      whole.is_measured = whole.is_measured && part.is_measured;
      const End end{start.element, !start.is_far};
      const std::optional<Id> link = plain_link(end);
      if (!link || placements_[across(*link, end).element]) return whole;
      is_inner_[*link] = true;
      const bool is_along = rails_.links[*link].a == end;
      whole.is_run[1] = whole.is_run[1] && rails_.links[*link].is_run.at(is_along ? 0 : 1);
      whole.is_run[0] = whole.is_run[0] && rails_.links[*link].is_run.at(is_along ? 1 : 0);
      start = across(*link, end);
    }
  }

  End moved(End end) const {
    const Placement& placement = *placements_[end.element];
    return {placement.element, end.is_far != placement.is_turned};
  }

  double moved(Id element, double position) const {
    const Placement& placement = *placements_[element];
    const double length = rails_.elements[element].length;
    position = std::clamp(position, 0.0, length);
    return placement.offset + (placement.is_turned ? length - position : position);
  }

  void move(Rails::Mark& mark) const {
    const auto [element, position] = mark.spot;
    mark.spot = {placements_[element]->element, moved(element, position)};
    mark.is_forward = mark.is_forward != placements_[element]->is_turned;
  }

  void move(Rails::Stretch& stretch, bool has_direction) const {
    const Placement& placement = *placements_[stretch.element];
    const double from = moved(stretch.element, stretch.from);
    const double to = moved(stretch.element, stretch.to);
    stretch = {placement.element, std::min(from, to), std::max(from, to),
               has_direction && placement.is_turned ? -stretch.value : stretch.value,
               stretch.holds};
    if (placement.is_turned) std::swap(stretch.holds[0], stretch.holds[1]);
  }

  const Rails& rails_;
  std::map<End, Ids> links_at_;
  std::vector<std::optional<Placement>> placements_;
  /// By link: it now lies within an element.
  std::vector<bool> is_inner_;
};

}  // namespace

Rails joined(const Rails& rails) { return Joiner(rails).join(); }

}  // namespace railproof::railml
