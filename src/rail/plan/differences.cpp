#include <fmt/core.h>

#include <set>

#include "rail/plan/draft.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof {
namespace {

using Facts = std::set<std::string>;

// What the tables say of a route, with `names` for the other routes.
Facts facts_about(const Plan& plan, Id id, const std::vector<std::string>& names) {
  const Network& network = plan.network;
  const Plan::Route& route = plan.routes[id];
  Facts facts;
  for (const Lie& lie : route.lies) facts.insert("locks " + network.describe(lie));
  for (const Id track : route.clear)
    facts.insert(fmt::format("needs {} clear", network.track_names[track]));
  for (const Id other : route.conflicts) {
    if (!plan.routes[other].is_assumed) facts.insert("waits for " + names[other]);
  }
  for (const Layout::Release& row : plan.layout.releases) {
    if (row.route.text == plan.route_names[id])
      facts.insert(fmt::format("releases {} {} {}", row.point.text,
                               row.when_cleared ? "behind" : "at", row.track.text));
  }
  return facts;
}

std::string only_in(const Facts& facts, const Facts& others, const char* whose) {
  const auto own = filtered(facts, [&](const std::string& fact) { return !others.contains(fact); });
  return own.empty() ? "" : fmt::format("\n  only {} {}", whose, in_prose(own));
}

}  // namespace

std::vector<std::string> differences(const Plan& given, const Plan& draft) {
  const auto course = [](const Plan& plan, Id id) {
    const Plan::Route& route = plan.routes[id];
    return std::tuple(route.signal, plan.network.tracks_of(route.path),
                      needed_lies(plan.network, route));
  };
  const auto names_in = [](const Plan& plan) {
    return mapped(plan.layout.routes, [](const Layout::Route& row) { return row.name.text; });
  };
  const auto courses =
      mapped(indices_below(draft.layout.routes.size()), [&](Id id) { return course(draft, id); });
  const Ids partners = mapped(indices_below(given.layout.routes.size()),
                              [&](Id id) { return index_of(courses, course(given, id)); });
  std::vector<std::string> names = names_in(draft);
  for (Id id = 0; id < partners.size(); ++id) {
    if (partners[id] < names.size()) names[partners[id]] = given.route_names[id];
  }

  std::vector<std::string> sentences;
  for (Id id = 0; id < partners.size(); ++id) {
    const std::string& name = given.route_names[id];
    if (partners[id] == courses.size()) {
      sentences.push_back(name + " is not in the draft");
      continue;
    }
    const Facts own = facts_about(given, id, names_in(given));
    const Facts drafted = facts_about(draft, partners[id], names);
    if (own == drafted) continue;
    sentences.push_back(
        fmt::format("{} is {} in the draft{}{}", name, draft.route_names[partners[id]],
                    only_in(own, drafted, "the table"), only_in(drafted, own, "the draft")));
  }
  for (Id id = 0; id < courses.size(); ++id) {
    if (!contains(partners, id))
      sentences.push_back(draft.route_names[id] + " is only in the draft");
  }
  return sentences;
}

}  // namespace railproof
