#include <fmt/core.h>

#include <cmath>

#include "rail/plan/draft.h"
#include "read/railml/rails.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof::railml {

Import::Import(const SourcePtr& source) : document_(source) {
  const std::set<std::string_view> used{"track",
                                        "switch",
                                        "crossing",
                                        "connection",
                                        "signal",
                                        "trainDetector",
                                        "trackCircuitBorder",
                                        "bufferStop",
                                        "netElement",
                                        "netRelation",
                                        "switchIS",
                                        "signalIS",
                                        "trainDetectionElement",
                                        "switchIL",
                                        "signalIL",
                                        "tvdSection",
                                        "route",
                                        "overlap",
                                        "routeRelation",
                                        "routeReleaseGroupRear"};
  const std::vector<pugi::xml_node> all = descendants_named(root(), "");
  const auto is_used = [&](pugi::xml_node element) {
    const bool is_reference =
        local_name(element) != "connection" && !element.attribute("ref").empty();
    const bool is_railway =
        local_name(element) != "track" || !child_named(element, "trackTopology").empty();
    return used.contains(local_name(element)) && is_railway && !is_reference;
  };
  for (const pugi::xml_node element : filtered(all, is_used)) {
    const std::string id = element.attribute("id").value();
    if (!id.empty() && !by_id_.emplace(id, element).second)
      throw error(element, fmt::format("the id '{}' is already used in line {}", id,
                                       document_.where(by_id_.at(id)).line()));
  }
  for (const pugi::xml_node element : all) by_id_.emplace(element.attribute("id").value(), element);
  by_id_.erase("");
}

double Import::number(pugi::xml_node element, const char* attribute) const {
  constexpr double largest = 1e9;
  const std::string text = single_spaced(element.attribute(attribute).value());
  char* end = nullptr;
  const double value = std::strtod(text.c_str(), &end);
  if (!text.empty() && *end == '\0' && std::abs(value) <= largest) return value;
  throw error(element, fmt::format("expected a number in the attribute '{}'", attribute));
}

pugi::xml_node Import::find(const std::string& id) const {
  const auto found = by_id_.find(id);
  return found == by_id_.end() ? pugi::xml_node() : found->second;
}

pugi::xml_node Import::referred(pugi::xml_node element, const char* attribute) const {
  const std::string id = element.attribute(attribute).value();
  if (const pugi::xml_node found = find(id)) return found;
  throw error(element,
              fmt::format("'{}' refers to '{}', which is no id in this file", attribute, id));
}

Rails::Item Import::take(pugi::xml_node element) {
  taken_.insert(element);
  Rails::Item item{element.attribute("id").value()};
  if (item.id.empty()) item.id = fmt::format("{}@{}", local_name(element), element.offset_debug());
  for (const pugi::xml_attribute name : {element.attribute("code"), element.attribute("name"),
                                         child_named(element, "name").attribute("name"),
                                         child_named(element, "designator").attribute("entry")}) {
    if (item.name.empty()) item.name = name.value();
  }
  return item;
}

void Import::lose_of_routes(const std::string& sentence) {
  lose(std::string(about_routes) + sentence);
}

std::vector<std::string> Import::left_out() const {
  constexpr std::size_t most_named = 8;
  // Names and places belong to their element, and a plural only holds its items.
  const std::set<std::string_view> details{"name",         "designator",
                                           "spotLocation", "linearLocation",
                                           "areaLocation", "associatedPositioningSystem",
                                           "metadata"};
  std::set<pugi::xml_node> holders;
  for (const pugi::xml_node element : taken_) {
    for (pugi::xml_node above = element; !above.empty() && holders.insert(above).second;)
      above = above.parent();
  }
  std::map<std::string, std::vector<std::string>> kinds;
  for (std::vector open{root()}; !open.empty();) {
    const pugi::xml_node element = open.back();
    open.pop_back();
    if (details.contains(local_name(element))) continue;
    if (!holders.contains(element) && !element.attribute("id").empty()) {
      kinds[std::string(local_name(element))].emplace_back(element.attribute("id").value());
      continue;
    }
    for (pugi::xml_node child = element.last_child(); !child.empty();
         child = child.previous_sibling())
      open.push_back(child);
  }
  std::vector<std::string> lines = notes_;
  for (auto& [kind, ids] : kinds) {
    const std::size_t count = ids.size();
    ids.resize(std::min(count, most_named));
    lines.push_back(fmt::format("{} <{}>: {}{}", count, kind, join(ids, ", "),
                                count > most_named ? ", ..." : ""));
  }
  return lines;
}

}  // namespace railproof::railml
