// In railML 3 the topology is a graph of net elements, and everything else is placed on that.

#include <fmt/core.h>

#include <cmath>

#include "read/railml/rails.h"
#include "read/railml/routes.h"
#include "support/collections.h"

namespace railproof::railml {
namespace {

class TopologyReader {
 public:
  explicit TopologyReader(Import& file) : file_(file) {}

  Rails read() {
    read_track_lengths();
    for (const Node element : all("netElement")) read_element(element);
    for (const Node relation : all("netRelation")) read_relation(relation);
    for (const Node point : all("switchIS")) read_switch(point);
    for (const Node point : all("switchIS")) read_slip(point);
    add_unnamed_points();
    for (const Node crossing : all("crossing")) read_diamond(crossing);
    for (const Node buffer : all("bufferStop")) read_buffer(buffer);
    for (const Node detector : all("trainDetectionElement")) add_mark(rails_.detectors, detector);
    for (const Node crossing : all("levelCrossingIS")) read_level_crossing(crossing);
    read_signals();
    for (const Node section : all("speedSection"))
      read_stretches(section, "maxSpeed", rails_.speeds);
    for (const Node curve : all("gradientCurve"))
      read_stretches(curve, "gradient", rails_.gradients);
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

  std::optional<double> measured_length(Node element) const {
    const auto measures = measures_of(element);
    if (measures.empty()) return std::nullopt;
    return std::abs(*measures.begin()->second[1] - *measures.begin()->second[0]);
  }

  // A track that is one whole element gives its length, and shows whether measures are in metres.
  void read_track_lengths() {
    for (const Node track : all("track")) {
      const std::vector<Node> parts = descendants_named(track, "associatedNetElement");
      const Node length = child_named(track, "length");
      if (parts.size() != 1 || length.attribute("value").empty() ||
          !parts[0].attribute("posBegin").empty() ||
          parts[0].attribute("intrinsicCoordBegin").as_double(0) != 0 ||
          parts[0].attribute("intrinsicCoordEnd").as_double(1) != 1)
        continue;
      const Node element = file_.find(parts[0].attribute("netElementRef").value());
      const double metres = track_lengths_[element] = file_.number(length, "value");
      if (const auto measured = measured_length(element); measured && *measured * 100 < metres)
        has_metres_ = false;
    }
    for (const Node location : all("spotLocation")) {
      double& farthest = farthest_[file_.find(location.attribute("netElementRef").value())];
      farthest = std::max(farthest, location.attribute("pos").as_double(0));
    }
  }

  // Those of coarser levels are made of others.
  void read_element(Node element) {
    if (!descendants_named(element, "elementPart").empty()) return;
    std::optional<double> length = has_metres_ ? measured_length(element) : std::nullopt;
    if (!length && track_lengths_.contains(element)) length = track_lengths_.at(element);
    if (!element.attribute("length").empty()) length = file_.number(element, "length");
    if (length && *length < 0) throw file_.error(element, "a length cannot be negative");
    elements_[element] = rails_.elements.size();
    rails_.elements.push_back(
        {file_.take(element), length.value_or(farthest_[element] + 1), length.has_value()});
  }

  void read_relation(Node relation) {
    if (child_named(relation, "elementA").empty() || child_named(relation, "elementB").empty())
      throw file_.error(relation, "a relation needs an <elementA> and an <elementB>");
    const Node a = file_.referred(child_named(relation, "elementA"));
    const Node b = file_.referred(child_named(relation, "elementB"));
    if (!elements_.contains(a) && !elements_.contains(b)) return;
    const std::string id = file_.take(relation).id;
    if (!elements_.contains(a) || !elements_.contains(b))
      return file_.lose(fmt::format(
          "The relation {} is left out, since it joins elements of different levels.", id));
    const auto end_of = [&](Node element, const char* attribute) {
      const double position = file_.number(relation, attribute);
      if (position != 0 && position != 1)
        throw file_.error(relation, fmt::format("'{}' must be 0 or 1", attribute));
      return Rails::End{elements_[element], position == 1};
    };
    const std::string navigability = relation.attribute("navigability").value();
    const Rails::Link link{end_of(a, "positionOnA"),
                           end_of(b, "positionOnB"),
                           {},
                           {navigability != "BA", navigability != "AB"}};
    if (navigability == "None") {
      rails_.touches.emplace_back(rails_.mark_at(link.a), rails_.mark_at(link.b));
      return;
    }
    links_[relation] = rails_.links.size();
    rails_.links.push_back(link);
  }

  Ids links_named_by(Node holder, const char* child, const char* attribute) const {
    Ids found;
    for (const Node branch : children_named(holder, child)) {
      const auto link = links_.find(file_.find(branch.attribute(attribute).value()));
      if (link != links_.end()) found.push_back(link->second);
    }
    return found;
  }

  // It has a point on each side, which chooses between the two ends there. Both lie normal for the
  // first straight way, and reverse for the second.
  void read_slip(Node slip) {
    const Ids straight = links_named_by(slip, "straightBranch", "netRelationRef");
    const Ids turning = links_named_by(slip, "turningBranch", "netRelationRef");
    if (straight.size() != 2 || turning.empty()) return;
    const Rails::Item item = file_.take(slip);
    const Ids all_ways = concatenated(straight, turning);
    if (std::ranges::any_of(all_ways, [&](Id id) { return !rails_.links[id].lies.empty(); }))
      return;  // Its parts are switches of their own.
    const Rails::Link first = rails_.links[straight[0]];
    const auto has_end = [&](Id id, Rails::End end) {
      return rails_.links[id].a == end || rails_.links[id].b == end;
    };
    for (const auto& [suffix, end] : {std::pair("a", first.a), {"b", first.b}}) {
      for (const Id id : all_ways)
        rails_.links[id].lies.push_back({rails_.points.size(), !has_end(id, end)});
      rails_.points.push_back({item.id + suffix, item.name.empty() ? "" : item.name + suffix});
    }
  }

  void read_switch(Node point) {
    std::vector<Id> legs;
    for (const char* side : {"leftBranch", "rightBranch"}) {
      const Node branch = child_named(point, side);
      if (branch.empty()) return;
      const auto link = links_.find(file_.referred(branch, "netRelationRef"));
      if (link == links_.end())
        throw file_.error(
            branch, "this is no navigable relation between two net elements of the finest level");
      legs.push_back(link->second);
    }
    rails_.links[legs[0]].lies.push_back({rails_.points.size(), is_reverse(point, "left")});
    rails_.links[legs[1]].lies.push_back({rails_.points.size(), is_reverse(point, "right")});
    rails_.points.push_back(file_.take(point));
  }

  // Its lines must come to share a track. Otherwise it stays among what was left out.
  void read_diamond(Node crossing) {
    std::vector<Rails::Mark> marks;
    for (const Id line : concatenated(links_named_by(crossing, "straightBranch", "netRelationRef"),
                                      links_named_by(crossing, "external", "ref")))
      marks.push_back(rails_.mark_at(rails_.links[line].a));
    const bool has_lines = marks.size() >= 2;
    for (const auto& [location, spot] :
         has_lines ? decltype(locations_of(crossing))() : locations_of(crossing))
      marks.push_back({{}, spot, spot.position == 0});
    const auto is_beside = [&](const Rails::Mark& a, const Rails::Mark& b) {
      const auto joins = [&](const Rails::Link& link) {
        return std::minmax(link.a.element, link.b.element) ==
               std::minmax(a.spot.element, b.spot.element);
      };
      return a.spot.element == b.spot.element || std::ranges::any_of(rails_.links, joins);
    };
    const auto is_touched = [&](const Rails::Mark& mark) {
      const auto is_here = [&](const Rails::Mark& m) {
        return m.spot.element == mark.spot.element &&
               std::abs(m.spot.position - mark.spot.position) <= 1;
      };
      return std::ranges::any_of(rails_.touches, [&](const auto& touch) {
        return is_here(touch.first) || is_here(touch.second);
      });
    };
    if (has_lines || std::ranges::any_of(marks, is_touched) ||
        std::ranges::any_of(marks,
                            [&](const Rails::Mark& mark) { return !is_beside(marks[0], mark); }))
      file_.take(crossing);
    for (std::size_t i = 1; i < marks.size(); ++i) rails_.touches.emplace_back(marks[0], marks[i]);
  }

  // At slips the file may say which ways there are, but not which points choose between them.
  void add_unnamed_points() {
    std::map<Rails::End, std::vector<Rails::Link*>> choices;
    for (Rails::Link& link : rails_.links) {
      for (const Rails::End end : {link.a, link.b}) choices[end].push_back(&link);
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
    const Rails::Element& rail = rails_.elements[elements_.at(element)];
    const double length = rail.length;
    const std::string absolute = "pos" + suffix;
    const std::string relative = "intrinsicCoord" + suffix;
    const bool has_relative = !holder.attribute(relative.c_str()).empty();
    if (!holder.attribute(absolute.c_str()).empty() && (rail.is_measured || !has_relative))
      return file_.number(holder, absolute.c_str());
    if (has_relative) return length * file_.number(holder, relative.c_str());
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
      const bool is_known =
          functions.contains(signal) ||
          (!movement.empty() && (functions.empty() || type == "main" || type == "combined"));
      if (!is_known || others.contains(type) ||
          (functions.contains(signal) && others.contains(functions.at(signal))))
        continue;
      const auto [location, spot] = location_of(signal);
      const std::string direction = location.attribute("applicationDirection").value();
      if (direction != "normal" && direction != "reverse") {
        file_.lose(fmt::format(
            "The main signal {} is left out, since its direction is neither normal nor reverse.",
            signal.attribute("id").value()));
        continue;
      }
      rails_.signals.push_back({file_.take(signal), spot, direction == "normal"});
    }
  }

  void read_stretches(Node section, const char* attribute, std::vector<Rails::Stretch>& stretches) {
    if (section.attribute(attribute).empty()) return;
    for (const Node stretch : descendants_named(section, "associatedNetElement")) {
      const Node element = file_.referred(stretch, "netElementRef");
      if (!elements_.contains(element)) continue;
      const double from = position_on(element, stretch, "Begin").value_or(0);
      const double to =
          position_on(element, stretch, "End").value_or(rails_.elements[elements_[element]].length);
      const bool is_against = !stretch.attribute("keepsOrientation").as_bool(true);
      Rails::Stretch& added = stretches.emplace_back(
          Rails::Stretch{elements_[element], std::min(from, to), std::max(from, to),
                         file_.number(section, attribute)});
      const std::string direction = stretch.parent().attribute("applicationDirection").value();
      if (&stretches == &rails_.gradients) {
        added.value *= is_against ? -1 : 1;
      } else if (direction == "normal" || direction == "reverse") {
        added.holds.at((direction == "normal") == is_against ? 1 : 0) = false;
      }
      file_.take(section);
    }
  }

  Import& file_;
  Rails rails_;
  std::map<Node, Id> elements_;
  std::map<Node, Id> links_;
  /// By net element: the length of its track, and the greatest position on it.
  std::map<Node, double> track_lengths_;
  std::map<Node, double> farthest_;
  bool has_metres_ = true;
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
