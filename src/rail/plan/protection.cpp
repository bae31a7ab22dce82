#include "rail/plan/protection.h"

#include <set>

#include "support/collections.h"

namespace railproof {
namespace {

std::optional<Lie> protector_beyond(const Network& network, Id track, Id connector) {
  for (std::set<Id> walked;
       walked.insert(track).second && network.tracks_at[connector].size() == 2;) {
    track = without(network.tracks_at[connector], track)[0];
    const Ids& all = network.tracks[track].passages;
    const Ids ways = filtered(all, [&](Id p) {
      return network.passages[p].from == connector || network.passages[p].to == connector;
    });
    const auto is_signalled = [&](Id p) {
      return network.passages[p].to == connector && network.passages[p].signal;
    };
    if (std::ranges::any_of(ways, is_signalled)) break;
    const Network::Passage& way = network.passages[ways[0]];
    for (const Lie& lie : way.lies) {
      if (std::ranges::all_of(ways, [&](Id p) { return contains(network.passages[p].lies, lie); }))
        return Lie{lie.point, !lie.reverse};
    }
    if (!way.lies.empty()) break;
    connector = way.from == connector ? way.to : way.from;
  }
  return std::nullopt;
}

}  // namespace

Lies flank_of(const Network& network, Id id) {
  const Network::Passage& used = network.passages[id];
  Lies lies;
  for (const Id other : network.tracks[used.track].passages) {
    for (const Id connector : {network.passages[other].from, network.passages[other].to}) {
      if (connector == used.from || connector == used.to) continue;
      if (const std::optional<Lie> lie = protector_beyond(network, used.track, connector))
        add_once(lies, *lie);
    }
  }
  return lies;
}

FurtherOverlap further_overlap(const Plan& plan, const Course& course) {
  if (!course.has_overlap || !plan.rules.least_overlap) return {};
  const Network& network = plan.network;
  const Lies lies = needed_lies(network, course);
  struct Branch {
    Ids ways;
    Rational lacking;
    bool is_stem;
  };
  FurtherOverlap further;
  std::map<Id, Rational> most_lacking;
  for (std::vector<Branch> open{
           {network.beyond(*course.end_signal), *plan.rules.least_overlap, true}};
       !open.empty();) {
    const Branch branch = std::move(open.back());
    open.pop_back();
    const Ids ways = filtered(branch.ways, [&](Id way) {
      return !network.place_of(way).is_exit && !disagree(lies, network.passages[way].lies);
    });
    for (const Id way : ways) {
      if (most_lacking[way] >= branch.lacking) continue;
      most_lacking[way] = branch.lacking;
      const Id track = network.passages[way].track;
      const bool is_stem = branch.is_stem && ways.size() == 1;
      if (!contains(network.tracks_of(course.path), track)) {
        add_once(further.tracks, track);
        if (is_stem) further.stem.push_back(way);
      }
      if (network.passages[way].next.empty()) continue;
      open.push_back({network.passages[way].next,
                      branch.lacking - needed_length(network, track, "overlap"), is_stem});
    }
  }
  return further;
}

}  // namespace railproof
