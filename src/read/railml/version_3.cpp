// In railML 3 the topology is a graph of net elements, and everything else is placed on that.

#include <fmt/core.h>

#include <cmath>

#include "read/railml/rails.h"
#include "read/railml/version_3.h"
#include "support/collections.h"

namespace railproof::railml {
namespace {

class TopologyReader {
 public:
  explicit TopologyReader(Import& file) : file_(file) {}

  Rails read() {
    for (const Node element : all("netElement")) read_element(element);
    for (const Node relation : all("netRelation")) read_relation(relation);
    for (const Node point : all("switchIS")) read_switch(point);
    add_unnamed_points();
    for (const Node crossing : all("crossing")) read_diamond(crossing);
    for (const Node buffer : all("bufferStop")) read_buffer(buffer);
    for (const Node detector : all("trainDetectionElement")) add_mark(rails_.detectors, detector);
    for (const Node crossing : all("levelCrossingIS")) read_level_crossing(crossing);
    read_signals();
    for (const Node section : all("speedSection")) read_speed(section);
    return std::move(rails_);
  }

 private:
  using Node = pugi::xml_node;

  std::vector<Node> all(std::string_view name) const {
    return descendants_named(file_.root(), name);
  }

  // The measures of its two ends in each positioning system.
  std::map<std::string, std::array<std::optional<double>, 2>> measures_of(Node element) const {
    std::map<std::string, std::array<std::optional<double>, 2>> measures;
    for (const Node coordinate : descendants_named(element, "intrinsicCoordinate")) {
      const double share = file_.number(coordinate, "intrinsicCoord");
      for (const Node linear : share == 0 || share == 1
                                   ? children_named(coordinate, "linearCoordinate")
                                   : std::vector<Node>())
        measures[linear.attribute("positioningSystemRef").value()].at(share == 0 ? 0 : 1) =
            file_.number(linear, "measure");
    }
    std::erase_if(measures, [](const auto& entry) {
      return !entry.second[0] || !entry.second[1] || entry.second[0] == entry.second[1];
    });
    return measures;
  }

  // Those of coarser levels are made of others.
  void read_element(Node element) {
    if (!descendants_named(element, "elementPart").empty()) return;
    const auto measures = measures_of(element);
    const bool is_measured = element.attribute("length").empty() && !measures.empty();
    const double length =
        is_measured ? std::abs(*measures.begin()->second[1] - *measures.begin()->second[0])
                    : file_.number(element, "length");
    if (length < 0) throw file_.error(element, "a length cannot be negative");
    elements_[element] = rails_.elements.size();
    rails_.elements.push_back({file_.take(element), length});
  }

  void read_relation(Node relation) {
    if (child_named(relation, "elementA").empty() || child_named(relation, "elementB").empty())
      throw file_.error(relation, "a relation needs an <elementA> and an <elementB>");
    const Node a = file_.referred(child_named(relation, "elementA"));
    const Node b = file_.referred(child_named(relation, "elementB"));
    if (!elements_.contains(a) || !elements_.contains(b)) return;
    const std::string navigability = relation.attribute("navigability").value();
    const std::string id = file_.take(relation).id;
    if (navigability == "AB" || navigability == "BA")
      file_.note(fmt::format("that {} is run one way only", id));
    links_[relation] = rails_.links.size();
    rails_.links.push_back({{elements_[a], file_.number(relation, "positionOnA") != 0},
                            {elements_[b], file_.number(relation, "positionOnB") != 0},
                            {},
                            navigability != "None"});
  }

  void read_switch(Node point) {
    std::vector<Id> legs;
    for (const char* side : {"leftBranch", "rightBranch"}) {
      const Node branch = child_named(point, side);
      if (branch.empty()) return;
      const auto link = links_.find(file_.referred(branch, "netRelationRef"));
      if (link == links_.end())
        throw file_.error(branch,
                          "this is no relation between two net elements of the finest level");
      legs.push_back(link->second);
    }
    rails_.links[legs[0]].lies.push_back({rails_.points.size(), is_reverse(point, "left")});
    rails_.links[legs[1]].lies.push_back({rails_.points.size(), is_reverse(point, "right")});
    rails_.points.push_back(file_.take(point));
  }

  // Its lines must come to share a track. Otherwise it stays on the list of what was left out.
  void read_diamond(Node crossing) {
    Ids lines;
    for (const Node branch : children_named(crossing, "straightBranch")) {
      const auto link = links_.find(file_.referred(branch, "netRelationRef"));
      if (link != links_.end()) lines.push_back(link->second);
    }
    if (lines.size() == 2) {
      rails_.links.push_back({rails_.links[lines[0]].a, rails_.links[lines[1]].a, {}, false});
      file_.take(crossing);
      return;
    }
    for (const auto& [location, spot] : locations_of(crossing)) {
      const Rails::End end{spot.element, 2 * spot.position > rails_.elements[spot.element].length};
      const auto touches = [&](const Rails::Link& link) {
        return !link.is_navigable && (link.a == end || link.b == end);
      };
      if (std::ranges::any_of(rails_.links, touches)) file_.take(crossing);
    }
  }

  // At slips the file may say which ways there are, but not which points choose between them.
  void add_unnamed_points() {
    std::map<Rails::End, std::vector<Rails::Link*>> choices;
    for (Rails::Link& link : rails_.links) {
      for (const Rails::End end :
           link.is_navigable ? std::vector{link.a, link.b} : std::vector<Rails::End>())
        choices[end].push_back(&link);
    }
    for (const auto& [end, links] : choices) {
      for (std::size_t i = 1; i < links.size(); ++i) {
        const auto is_apart = [&, &last = *links[i]](const Rails::Link* other) {
          return disagree(other->lies, last.lies);
        };
        if (std::all_of(links.begin(), links.begin() + long(i), is_apart)) continue;
        const std::string name = fmt::format("{}_{}{}", rails_.elements[end.element].item.id,
                                             end.is_far ? "end" : "begin", i);
        for (std::size_t j = 0; j <= i; ++j)
          links[j]->lies.push_back({rails_.points.size(), j == i});
        rails_.points.push_back({name});
        file_.note(fmt::format("the name of the point that is called {} here", name));
      }
    }
  }

  std::optional<double> position_on(Node element, Node holder, const std::string& suffix) const {
    const double length = rails_.elements[elements_.at(element)].length;
    if (const std::string name = "pos" + suffix; !holder.attribute(name.c_str()).empty())
      return file_.number(holder, name.c_str());
    if (const std::string name = "intrinsicCoord" + suffix; !holder.attribute(name.c_str()).empty())
      return length * file_.number(holder, name.c_str());
    const Node linear = child_named(holder, "linearCoordinate" + suffix);
    const auto measures = measures_of(element);
    const auto ends = measures.find(linear.attribute("positioningSystemRef").value());
    if (ends == measures.end()) return std::nullopt;
    return length * (file_.number(linear, "measure") - *ends->second[0]) /
           (*ends->second[1] - *ends->second[0]);
  }

  std::vector<std::pair<Node, Rails::Spot>> locations_of(Node thing) const {
    std::vector<std::pair<Node, Rails::Spot>> found;
    for (const Node location : children_named(thing, "spotLocation")) {
      const Node element = file_.referred(location, "netElementRef");
      const std::optional<double> position =
          elements_.contains(element) ? position_on(element, location, "") : std::nullopt;
      if (!position) continue;
      const double length = rails_.elements[elements_.at(element)].length;
      if (*position < -1 || *position > length + 1)
        throw file_.error(location, "this position is not on its net element");
      found.emplace_back(location,
                         Rails::Spot{elements_.at(element), std::clamp(*position, 0.0, length)});
    }
    return found;
  }

  std::pair<Node, Rails::Spot> location_of(Node thing) const {
    if (const auto found = locations_of(thing); !found.empty()) return found[0];
    throw file_.error(
        thing, "this needs a <spotLocation> with a position on a net element of the finest level");
  }

  void add_mark(std::vector<Rails::Mark>& marks, Node thing) {
    marks.push_back({file_.take(thing), location_of(thing).second});
  }

  // It has a location on each line that it crosses.
  void read_level_crossing(Node crossing) {
    add_mark(rails_.crossings, crossing);
    const auto locations = locations_of(crossing);
    for (std::size_t i = 1; i < locations.size(); ++i)
      rails_.crossings.push_back({rails_.crossings.back().item, locations[i].second});
  }

  void read_buffer(Node buffer) {
    const auto [element, position] = location_of(buffer).second;
    const auto is_linked = [&](Rails::End end) {
      return std::ranges::any_of(
          rails_.links, [&](const Rails::Link& link) { return link.a == end || link.b == end; });
    };
    Rails::End end{element, 2 * position > rails_.elements[element].length};
    if (is_linked(end)) end.is_far = !end.is_far;
    if (!is_linked(end)) rails_.buffers[end] = file_.take(buffer);
  }

  // Which signals are main ones is said by the interlocking, or since 3.2 by the signal itself.
  void read_signals() {
    std::map<Node, std::string> functions;
    for (const Node signal : all("signalIL"))
      functions[file_.find(child_named(signal, "refersTo").attribute("ref").value())] =
          signal.attribute("function").value();
    const std::set<std::string> others{"distant", "repeater", "shunting", "barrage"};
    for (const Node signal : all("signalIS")) {
      const Node movement = child_named(signal, "isTrainMovementSignal");
      const std::string type = movement.attribute("type").value();
      const bool is_known = functions.contains(signal) ||
                            (!movement.empty() && (functions.empty() || type == "main"));
      if (!is_known || others.contains(type) ||
          (functions.contains(signal) && others.contains(functions.at(signal))))
        continue;
      const auto [location, spot] = location_of(signal);
      const std::string direction = location.attribute("applicationDirection").value();
      if (direction != "normal" && direction != "reverse")
        throw file_.error(location,
                          "a main signal's applicationDirection must be 'normal' or 'reverse'");
      rails_.signals.push_back({file_.take(signal), spot, direction == "normal"});
    }
  }

  void read_speed(Node section) {
    if (section.attribute("maxSpeed").empty()) return;
    for (const Node stretch : descendants_named(section, "associatedNetElement")) {
      const Node element = file_.referred(stretch, "netElementRef");
      if (!elements_.contains(element)) continue;
      const double from = position_on(element, stretch, "Begin").value_or(0);
      const double to =
          position_on(element, stretch, "End").value_or(rails_.elements[elements_[element]].length);
      rails_.speeds.push_back({elements_[element], std::min(from, to), std::max(from, to),
                               file_.number(section, "maxSpeed")});
      file_.take(section);
    }
  }

  Import& file_;
  Rails rails_;
  std::map<Node, Id> elements_;
  std::map<Node, Id> links_;
};

}  // namespace

bool is_reverse(pugi::xml_node point, std::string_view side) {
  const auto is_straight = [&](const char* branch) {
    return child_named(point, branch).attribute("radius").as_double(1) == 0;
  };
  const std::string_view course = point.attribute("continueCourse").value();
  const std::string_view turn = point.attribute("branchCourse").value();
  const bool left_is_normal = is_straight("leftBranch") != is_straight("rightBranch")
                                  ? is_straight("leftBranch")
                                  : course == "left" || (course != "right" && turn == "right");
  return (side == "left") != left_is_normal;
}

Rails read_version_3(Import& file) { return TopologyReader(file).read(); }

}  // namespace railproof::railml
