// In railML 2 a track runs through its switches, each of which names its branch by a <connection>.

#include <fmt/core.h>

#include "read/railml/rails.h"
#include "read/railml/routes.h"
#include "support/collections.h"

namespace railproof::railml {
namespace {

using Node = pugi::xml_node;
using End = Rails::End;

std::string attribute_of(Node element, const char* name) { return element.attribute(name).value(); }

class TracksReader {
 public:
  explicit TracksReader(Import& file) : file_(file) {}

  Rails read() {
    for (const Node tracks : descendants_named(file_.root(), "tracks")) {
      for (const Node track : children_named(tracks, "track")) read_track(track);
    }
    link_ports();
    return std::move(rails_);
  }

 private:
  /// What a <connection> offers to the one that it refers to.
  struct Port {
    Node connection;
    End end;
    Lies lies;
  };

  void read_track(Node track) {
    const Node topology = child_named(track, "trackTopology");
    const Node begin = child_named(topology, "trackBegin");
    const Node end = child_named(topology, "trackEnd");
    if (begin.empty() || end.empty())
      throw file_.error(track, "a track needs a <trackBegin> and a <trackEnd>");
    item_ = file_.take(track);
    first_ = rails_.elements.size();
    facing_.clear();
    starts_ = {begin.attribute("pos").empty() ? 0 : file_.number(begin, "pos")};
    finish_ = file_.number(end, "pos");
    if (finish_ < starts_[0]) throw file_.error(end, "the track ends before it begins");
    rails_.elements.push_back({item_, finish_ - starts_[0]});

    const Node connections = child_named(topology, "connections");
    std::multimap<double, Node> junctions;
    for (const Node junction : concatenated(children_named(connections, "switch"),
                                            children_named(connections, "crossing")))
      junctions.emplace(position_of(junction), junction);
    for (const auto& [position, junction] : junctions) {
      if (local_name(junction) == "switch") {
        read_switch(junction, position);
      } else if (!meets_another_crossing(junction)) {
        read_crossing(junction, position);
      }
    }
    read_end(begin, {first_, false});
    read_end(end, {rails_.elements.size() - 1, true});
    read_marks(track);
    for (const bool is_down : {false, true}) read_gradients(track, is_down);
    for (const Node crossing : children_named(connections, "crossing")) {
      if (meets_another_crossing(crossing)) add_half_crossing(crossing);
    }
    if (const std::string usual = attribute_of(track, "mainDir"); usual == "up" || usual == "down")
      file_.note(fmt::format("that {} is mostly run {}; it is read as two-way", item_.id, usual));
    for (const char* direction : {"up", "down"}) read_speeds(track, direction);
  }

  double position_of(Node element) const {
    const double position = file_.number(element, "pos");
    if (position < starts_[0] - 1 || position > finish_ + 1)
      throw file_.error(element, "this position is not on its track");
    return std::clamp(position, starts_[0], finish_);
  }

  // Some files have both tracks run through a crossing, each with an element of its own.
  Node other_crossing(Node crossing) const {
    const Node partner =
        file_.find(attribute_of(child_named(crossing, "connection"), "ref")).parent();
    return local_name(partner) == "crossing" && partner != crossing &&
                   position_of(crossing) > starts_[0] && position_of(crossing) < finish_ &&
                   children_named(crossing, "connection").size() == 1
               ? partner
               : Node();
  }
  bool meets_another_crossing(Node crossing) const { return !other_crossing(crossing).empty(); }

  void add_half_crossing(Node crossing) {
    half_crossings_[crossing] = {{}, spot_of(crossing)};
    const Node other = other_crossing(crossing);
    if (!half_crossings_.contains(other)) return;
    rails_.touches.emplace_back(half_crossings_[crossing], half_crossings_[other]);
    for (const Node half : {crossing, other}) {
      file_.take(child_named(half, "connection"));
      const std::string id = file_.take(half).id;
      if (attribute_of(half, "type").ends_with("SwitchCrossing"))
        file_.lose(
            fmt::format("The slips of {} are left out; it is read as a plain crossing.", id));
    }
  }

  // Ends the last element there and begins another. Gives the two ends that meet.
  std::pair<End, End> cut(double position) {
    rails_.elements.back().length = position - starts_.back();
    rails_.elements.push_back({item_, finish_ - position});
    starts_.push_back(position);
    return {{rails_.elements.size() - 2, true}, {rails_.elements.size() - 1, false}};
  }

  Id add_point(Rails::Item item, const std::string& suffix) {
    item.id += suffix;
    if (!item.name.empty()) item.name += suffix;
    rails_.points.push_back(std::move(item));
    return rails_.points.size() - 1;
  }

  void add_port(Node connection, End end, Lies lies = {}) {
    ports_[file_.take(connection).id] = {connection, end, std::move(lies)};
  }

  bool is_outgoing(Node connection) const {
    const std::string orientation = attribute_of(connection, "orientation");
    if (orientation == "incoming" || orientation == "outgoing") return orientation == "outgoing";
    throw file_.error(connection,
                      "the orientation of a switch's branch must be 'incoming' or 'outgoing'");
  }

  // A three-way switch becomes two points.
  void read_switch(Node element, double position) {
    const std::vector<Node> branches = children_named(element, "connection");
    if (branches.empty())
      throw file_.error(element, "a switch needs a <connection> for its branch");
    for (std::size_t i = 0; i < branches.size(); ++i) {
      const Id point =
          add_point(file_.take(element), branches.size() > 1 ? fmt::format("_{}", i + 1) : "");
      const bool branch_is_normal = is_normal_branch(branches[i]);
      if (is_outgoing(branches[i])) facing_.insert(position);
      const auto [before, after] = cut(position);
      rails_.links.push_back({before, after, {{point, branch_is_normal}}});
      add_port(branches[i], is_outgoing(branches[i]) ? before : after,
               {{point, !branch_is_normal}});
    }
  }

  // The other track gets a stretch of no length on each side. A double slip is a point on each.
  void read_crossing(Node element, double position) {
    std::vector<Node> legs = children_named(element, "connection");
    if (legs.size() != 2) throw file_.error(element, "a crossing needs two <connection> elements");
    if (attribute_of(legs[0], "orientation") == "outgoing") std::swap(legs[0], legs[1]);
    const Rails::Item item = file_.take(element);
    const auto [before, after] = cut(position);
    const Id other = rails_.elements.size();
    rails_.elements.insert(rails_.elements.end(), 2, {item, 0});
    add_port(legs[0], {other, false});
    add_port(legs[1], {other + 1, true});
    const std::array<End, 2> ins{before, End{other, true}};
    const std::array<End, 2> outs{after, End{other + 1, false}};
    const std::string type = attribute_of(element, "type");
    const bool slips = type == "doubleSwitchCrossing" || type == "simpleSwitchCrossing";
    const Id points = slips ? add_point(item, "a") : 0;
    if (slips) add_point(item, "b");
    for (const bool in : {false, true}) {
      for (const bool out : {false, true}) {
        if (slips || in == out)
          rails_.links.push_back({ins.at(in ? 1 : 0), outs.at(out ? 1 : 0),
                                  slips ? Lies{{points, in}, {points + 1, out}} : Lies()});
      }
    }
    rails_.touches.emplace_back(rails_.mark_at(before), rails_.mark_at(ins[1]));
    if (type == "simpleSwitchCrossing")
      file_.lose(fmt::format(
          "The file does not say on which side {} has its slip. It is read as a double slip.",
          item.id));
    // The track goes on in a further element, which keeps its last one last.
    starts_.insert(starts_.end(), 3, position);
    rails_.elements[after.element].length = 0;
    rails_.elements.push_back({item_, finish_ - position});
    rails_.links.push_back({{after.element, true}, {rails_.elements.size() - 1, false}});
  }

  void read_end(Node element, End end) {
    file_.take(element);
    if (const Node connection = child_named(element, "connection")) add_port(connection, end);
    if (const Node buffer = child_named(element, "bufferStop"))
      rails_.buffers[end] = file_.take(buffer);
    if (const Node border = child_named(element, "openEnd")) file_.take(border);
  }

  Rails::Spot spot_of(Node element) const {
    const double position = position_of(element);
    // What stands right at a switch is on the side of its toe.
    const auto beyond = facing_.contains(position)
                            ? std::lower_bound(starts_.begin() + 1, starts_.end(), position)
                            : std::upper_bound(starts_.begin(), starts_.end(), position);
    const auto index = static_cast<Id>(beyond - starts_.begin()) - 1;
    return {first_ + index, position - starts_[index]};
  }

  void read_marks(Node track) {
    for (const Node detector : concatenated(descendants_named(track, "trainDetector"),
                                            descendants_named(track, "trackCircuitBorder")))
      rails_.detectors.push_back({file_.take(detector), spot_of(detector)});
    for (const Node crossing : descendants_named(track, "levelCrossing")) {
      if (local_name(crossing.parent()) != "signal")
        rails_.crossings.push_back({file_.take(crossing), spot_of(crossing)});
    }
    for (const Node signal : descendants_named(track, "signal")) {
      const std::string type = attribute_of(signal, "type");
      const std::string direction = attribute_of(signal, "dir");
      const bool has_main_function = contains(
          std::array{"home", "exit", "intermediate", "blocking"}, attribute_of(signal, "function"));
      if (type.empty() && !has_main_function && signal.first_child().empty())
        file_.lose(fmt::format("The signal {} is left out, since the file does not give its type.",
                               attribute_of(signal, "id")));
      if (type != "main" && type != "combined" && !(type.empty() && has_main_function)) continue;
      if (direction != "up" && direction != "down") {
        file_.lose(
            fmt::format("The main signal {} is left out, since it faces neither up nor down.",
                        attribute_of(signal, "id")));
        continue;
      }
      rails_.signals.push_back({file_.take(signal), spot_of(signal), direction == "up"});
    }
  }

  // A limit holds up to the next change or the end of its track. "end" restores the one before.
  void read_speeds(Node track, const std::string& direction) {
    const double sense = direction == "up" ? 1 : -1;
    std::multimap<double, Node> changes;
    for (const Node change : descendants_named(track, "speedChange")) {
      if (attribute_of(change, "dir") != (sense > 0 ? "down" : "up"))
        changes.emplace(sense * file_.number(change, "pos"), change);
    }
    std::vector<double> limits;
    for (auto change = changes.begin(); change != changes.end(); ++change) {
      file_.take(change->second);
      if (attribute_of(change->second, "vMax") != "end") {
        limits.push_back(file_.number(change->second, "vMax"));
      } else if (!limits.empty()) {
        limits.pop_back();
      }
      const double here = sense * change->first;
      const double there = std::next(change) != changes.end() ? sense * std::next(change)->first
                                                              : (sense > 0 ? finish_ : starts_[0]);
      if (!limits.empty())
        add_stretch(rails_.speeds, std::min(here, there), std::max(here, there), limits.back(),
                    {sense<0, sense> 0});
    }
  }

  void add_stretch(std::vector<Rails::Stretch>& stretches, double from, double to, double value,
                   std::array<bool, 2> holds = {true, true}) const {
    for (std::size_t i = 0; i < starts_.size(); ++i)
      stretches.push_back({first_ + i, from - starts_[i], to - starts_[i], value, holds});
  }

  // A slope holds up to the next change of its direction, and rises as a train runs that way.
  void read_gradients(Node track, bool is_down) {
    const double sense = is_down ? -1 : 1;
    std::map<double, double> slopes;
    for (const Node change : descendants_named(track, "gradientChange")) {
      if (change.attribute("slope").empty() || (attribute_of(change, "dir") == "down") != is_down)
        continue;
      file_.take(change);
      slopes[sense * file_.number(change, "pos")] = sense * file_.number(change, "slope");
    }
    const double end = is_down ? starts_[0] : finish_;
    for (auto slope = slopes.begin(); slope != slopes.end(); ++slope) {
      const double here = sense * slope->first;
      const double there = std::next(slope) == slopes.end() ? end : sense * std::next(slope)->first;
      add_stretch(rails_.gradients, std::min(here, there), std::max(here, there), slope->second);
    }
  }

  void link_ports() {
    for (const auto& [id, port] : ports_) {
      const std::string partner = attribute_of(file_.referred(port.connection), "id");
      if (partner == id || !ports_.contains(partner) ||
          attribute_of(ports_.at(partner).connection, "ref") != id)
        throw file_.error(
            port.connection,
            fmt::format("'{}' is not a connection that refers back to this one", partner));
      const Port& other = ports_.at(partner);
      if (id < partner)
        rails_.links.push_back({port.end, other.end, concatenated(port.lies, other.lies)});
    }
  }

  Import& file_;
  Rails rails_;
  std::map<std::string, Port> ports_;
  std::map<Node, Rails::Mark> half_crossings_;
  // Of the track that is being read: its elements from `first_` on start at `starts_`.
  Rails::Item item_;
  Id first_ = 0;
  std::vector<double> starts_;
  double finish_ = 0;
  /// Where a switch leads off it.
  std::set<double> facing_;
};

}  // namespace

bool is_normal_branch(pugi::xml_node connection) {
  const std::string normal = attribute_of(connection.parent(), "normalPosition");
  const bool goes_straight_on =
      attribute_of(connection.parent(), "trackContinueCourse") == "straight";
  return attribute_of(connection, "course") == (normal.empty() ? "straight" : normal) &&
         !(normal.empty() && goes_straight_on);
}

Rails read_version_2(Import& file) { return TracksReader(file).read(); }

}  // namespace railproof::railml
