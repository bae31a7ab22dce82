#include <fmt/core.h>

#include "rail/plan/plan.h"
#include "read/railml/version_3.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof::railml {
namespace {

std::optional<Id> section_of(const Sections& sections, pugi::xml_node section) {
  std::vector<std::string> bounds;
  for (const char* kind : {"hasDemarcatingTraindetector", "hasDemarcatingBufferstop"}) {
    for (const pugi::xml_node bound : children_named(section, kind))
      bounds.emplace_back(bound.attribute("ref").value());
  }
  return sections.bounded_by(bounds);
}

class RoutesReader {
 public:
  RoutesReader(Import& file, const Sections& sections, Layout& layout)
      : file_(file), sections_(sections), layout_(layout) {}

  void read() {
    for (const Node routes : descendants_named(file_.root(), "routes")) {
      for (const Node route : children_named(routes, "route")) read_route(route);
    }
    for (const Node conflict : descendants_named(file_.root(), "conflictingRoute"))
      read_conflict(conflict);
    const Plan plan(layout_);
    for (const auto& [route, id] : routes_) add_releases(plan, id, route);
    std::ranges::stable_sort(layout_.releases, {}, [&](const Layout::Release& row) {
      return plan.route_names.at(row.route);
    });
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

  std::vector<std::string> tracks_of(Node holder) {
    std::vector<std::string> tracks;
    for (const Node reference : children_named(holder, "hasTvdSection")) {
      if (const std::optional<Id> section = section_of(sections_, target(reference))) {
        append(tracks, sections_.tracks_in(*section));
      } else {
        file_.note(fmt::format("the section '{}' of {}, which its detectors do not tell",
                               reference.attribute("ref").value(), holder.attribute("id").value()));
      }
    }
    return tracks;
  }

  void add_needs(Layout::Route& row, Node holder) {
    for (const std::string& track : tracks_of(file_.find(file_.take(holder).id))) {
      if (!contains(mapped(row.clear, &Cell::text), track)) row.clear.push_back({track});
    }
    for (const Node reference : descendants_named(holder, "refersToSwitch")) {
      const Node point = on_the_ground(target(reference));
      const std::string* name = sections_.name_of(point.attribute("id").value());
      const std::string side = reference.parent().attribute("inPosition").value();
      const auto is_listed = [&](const Layout::Setting& other) {
        return other.point.text == *name;
      };
      if (name == nullptr || (side != "left" && side != "right") ||
          std::ranges::any_of(row.settings, is_listed))
        continue;
      file_.take(reference.parent());
      row.settings.push_back({{*name}, is_reverse(point, side)});
    }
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

  void read_route(Node route) {
    const Node entry = child_named(route, "routeEntry");
    const std::string* signal = sections_.name_of(
        on_the_ground(target(child_named(entry, "refersTo"))).attribute("id").value());
    const auto is_it = [&](const Layout::Signal& other) { return other.name.text == *signal; };
    if (signal == nullptr || std::ranges::none_of(layout_.signals, is_it)) return;
    file_.take(entry);
    file_.take(child_named(route, "routeExit"));
    const Rails::Item item = file_.take(route);
    const std::string name = join(split(item.name, " ,;\""), "_");
    Layout::Route row{{!name.empty() && names_.insert(name).second ? name : item.id}, {*signal}};
    add_needs(row, route);
    if (const Node overlap = overlap_of(route)) add_needs(row, overlap);
    routes_[route] = layout_.routes.size();
    layout_.routes.push_back(std::move(row));
  }

  void read_conflict(Node conflict) {
    const Node route = target(child_named(conflict, "refersToRoute"));
    for (const Node other : targets(conflict, "conflictsWithRoute")) {
      if (!routes_.contains(route) || !routes_.contains(other)) continue;
      file_.take(conflict);
      layout_.routes[routes_[route]].conflicts.push_back(layout_.routes[routes_[other]].name);
    }
  }

  // A point is released as the train leaves its release group, or else at the end of the route.
  void add_releases(const Plan& plan, Id id, Node route) {
    const Network& network = plan.network;
    const auto named = [&](const Ids& tracks) {
      return mapped(tracks, [&](Id track) { return network.track_names[track]; });
    };
    const std::vector<std::string> path = named(network.tracks_of(plan.routes[id].path));
    const auto groups = mapped(targets(route, "hasReleaseGroup"), [&](Node group) {
      file_.take(group);
      return tracks_of(group);
    });
    for (const Lie& lie : path.empty() ? Lies() : plan.routes[id].lies) {
      const std::vector<std::string> own = named(network.tracks_with[lie.point]);
      std::size_t at = path.size() - 1;
      for (const std::vector<std::string>& group : groups) {
        const auto last =
            std::find_first_of(path.rbegin(), path.rend(), group.begin(), group.end());
        if (last != path.rend() && std::ranges::find_first_of(group, own) != group.end())
          at = std::min(at, static_cast<std::size_t>(path.rend() - last));
      }
      layout_.releases.push_back(
          {{network.point_names[lie.point]}, layout_.routes[id].name, {path[at]}});
    }
  }

  Import& file_;
  const Sections& sections_;
  Layout& layout_;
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
