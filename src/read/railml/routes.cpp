#include "read/railml/routes.h"

#include <fmt/core.h>

#include "read/railml/route_rows.h"
#include "support/text.h"

namespace railproof::railml {
namespace {

std::optional<Id> section_of(const Sections& sections, pugi::xml_node section) {
  std::vector<std::string> bounds;
  for (const char* kind : {"hasDemarcatingTraindetector", "hasDemarcatingBufferstop"}) {
    for (const pugi::xml_node bound : children_named(section, kind))
      bounds.emplace_back(bound.attribute("ref").value());
  }
  return bounds.empty() ? std::nullopt : sections.bounded_by(bounds);
}

class RoutesReader {
 public:
  RoutesReader(Import& file, const Sections& sections, Layout& layout)
      : file_(file), sections_(sections), layout_(layout), network_(layout) {}

  void read() {
    for (const Node routes : descendants_named(file_.root(), "routes")) {
      for (const Node route : children_named(routes, "route")) read_route(route);
    }
    for (const Node conflict : descendants_named(file_.root(), "conflictingRoute"))
      read_conflict(conflict);
  }

 private:
  using Node = pugi::xml_node;

  Node target(Node element) const { return file_.find(element.attribute("ref").value()); }
  std::vector<Node> targets(Node parent, std::string_view name) const {
    return without(
        mapped(children_named(parent, name), [&](Node element) { return target(element); }),
        Node());
  }

  // The interlocking's own signal or point refers to the one on the ground.
  Node on_the_ground(Node asset) {
    const Node inner = child_named(asset, "refersTo");
    if (inner.empty()) return asset;
    file_.take(asset);
    return target(inner);
  }

  std::optional<Id> our_id(const Names& names, Node thing, const std::string& suffix = "") const {
    const std::string* name = sections_.name_of(thing.attribute("id").value() + suffix);
    return name != nullptr && names.contains(*name) ? std::optional(names.at({*name}))
                                                    : std::nullopt;
  }

  Ids tracks_of(const std::vector<Node>& references, StatedRoute& route) const {
    Ids tracks;
    for (const Node reference : references) {
      const std::optional<Id> section = section_of(sections_, target(reference));
      route.has_unknown_section = route.has_unknown_section || !section;
      for (const std::string& name :
           section ? sections_.tracks_in(*section) : std::vector<std::string>())
        tracks.push_back(network_.track_names.at({name}));
    }
    return tracks;
  }

  void add_point(StatedRoute& route, Node point, const std::string& side) {
    if (const std::optional<Id> half = our_id(network_.point_names, point, "a");
        half && !our_id(network_.point_names, point)) {
      append(route.implied_points,
             Ids{*half, our_id(network_.point_names, point, "b").value_or(*half)});
      return;
    }
    const std::optional<Id> id = our_id(network_.point_names, point);
    const Node branch = child_named(point, "connection");
    if (!id || !(side == "left" || side == "right" || (side == "straight" && !branch.empty())))
      return file_.lose_of_routes(
          fmt::format("What the route {} needs of the point '{}' is left out.", route.name,
                      point.attribute("id").value()));
    const Lie lie{*id, branch.empty() ? is_reverse(point, side)
                                      : (side == branch.attribute("course").value()) !=
                                            is_normal_branch(branch)};
    if (disagree({lie}, route.lies))
      return file_.lose_of_routes(
          fmt::format("The route {} needs the point {} both ways. The tables have the first.",
                      route.name, network_.point_names[*id]));
    add_once(route.lies, lie);
  }

  // What a route only should have, it may be set without.
  static bool is_binding(Node reference) {
    return std::string_view(reference.parent().parent().attribute("mustOrShould").value()) !=
           "should";
  }

  // Of the route itself, its overlap, or one of its relations.
  void add_needs(StatedRoute& route, Node holder, Ids& tracks) {
    file_.take(holder);
    append(tracks, tracks_of(children_named(holder, "hasTvdSection"), route));
    append(tracks,
           tracks_of(filtered(descendants_named(holder, "refersToSection"),
                              [](Node reference) {
                                return is_binding(reference) &&
                                       std::string_view(
                                           reference.parent().attribute("inState").value()) ==
                                           "vacant";
                              }),
                     route));
    for (const Node reference : filtered(descendants_named(holder, "refersToSwitch"), is_binding)) {
      file_.take(reference.parent());
      add_point(route, on_the_ground(target(reference)),
                reference.parent().attribute("inPosition").value());
    }
    for (const Node need : concatenated(children_named(holder, "switchAndPosition"),
                                        children_named(holder, "overlapSwitchAndPosition")))
      add_point(route, file_.find(need.attribute("switchRef").value()),
                need.attribute("switchPosition").value());
  }

  // Of several overlaps, a route gets the first.
  Node overlap_of(Node route) const {
    std::vector<Node> overlaps = targets(child_named(route, "routeExit"), "hasOverlap");
    for (const Node overlap :
         overlaps.empty() ? descendants_named(file_.root(), "overlap") : std::vector<Node>()) {
      if (contains(targets(overlap, "activeForApproachRoute"), route)) overlaps.push_back(overlap);
    }
    return overlaps.empty() ? Node() : overlaps[0];
  }

  // Version 2 names its ends by attributes, and version 3 by elements.
  Node end_of(Node route, const char* attribute, const char* child) {
    const Node end = child_named(route, child);
    if (end.empty()) return file_.find(route.attribute(attribute).value());
    file_.take(end);
    return on_the_ground(target(child_named(end, "refersTo")));
  }

  void read_route(Node element) {
    const std::optional<Id> signal =
        our_id(network_.signal_names, end_of(element, "entryRef", "routeEntry"));
    if (!signal) return;
    const Rails::Item item = file_.take(element);
    const bool has_own_name =
        !item.name.empty() && !names_.contains(lower_case(as_table_name(item.name)));
    const Node end = end_of(element, "exitRef", "routeExit");
    StatedRoute route{unused_table_name(has_own_name ? item.name : item.id, names_), *signal,
                      our_id(network_.signal_names, end),
                      contains(std::array{"bufferStop", "openEnd"}, local_name(end))};
    route.has_overlap = !element.attribute("overlapEndRef").empty();
    add_needs(route, element, route.sections);
    if (const Node overlap = overlap_of(element)) add_needs(route, overlap, route.further_tracks);
    for (const Node relation : targets(element, "additionalRelation"))
      add_needs(route, relation, route.further_tracks);
    for (const Node group : targets(element, "hasReleaseGroup")) {
      file_.take(group);
      route.release_groups.push_back(tracks_of(children_named(group, "hasTvdSection"), route));
    }
    routes_[element] = layout_.routes.size();
    add_rows(route, network_, layout_, file_);
  }

  void read_conflict(Node conflict) {
    const Node route = target(child_named(conflict, "refersToRoute"));
    for (const Node other : targets(conflict, "conflictsWithRoute")) {
      if (!routes_.contains(route) || !routes_.contains(other)) continue;
      file_.take(conflict);
      layout_.routes[routes_[route]].conflicts.push_back(layout_.routes[routes_[other]].name);
    }
  }

  Import& file_;
  const Sections& sections_;
  Layout& layout_;
  Network network_;
  std::map<Node, Id> routes_;
  std::set<std::string> names_;
};

}  // namespace

void name_sections(Import& file, Sections& sections) {
  for (const pugi::xml_node element : descendants_named(file.root(), "tvdSection")) {
    if (const std::optional<Id> section = section_of(sections, element))
      sections.name(*section, file.take(element).id);
  }
}

void add_routes(Import& file, const Sections& sections, Layout& layout) {
  RoutesReader(file, sections, layout).read();
}

}  // namespace railproof::railml
