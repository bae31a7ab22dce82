#include "rail/vital/positions.h"

#include <algorithm>
#include <set>

#include "support/collections.h"

namespace railproof::vital {
namespace {

bool is_covered(const Lies& lies, const Positions& positions) {
  return std::ranges::any_of(positions,
                             [&](const Lies& other) { return std::ranges::includes(lies, other); });
}

std::optional<Lies> consensus(const Lies& a, const Lies& b) {
  const Lies opposed = filtered(a, [&](const Lie& lie) { return disagree({lie}, b); });
  if (opposed.size() != 1) return std::nullopt;
  std::set<Lie> rest(a.begin(), a.end());
  rest.insert(b.begin(), b.end());
  std::erase_if(rest, [&](const Lie& lie) { return lie.point == opposed[0].point; });
  return Lies(rest.begin(), rest.end());
}

}  // namespace

Positions absorbed(Positions positions) {
  std::set<std::pair<std::size_t, Lies>> shortest_first;
  for (const Lies& lies : positions) {
    const std::set<Lie> each_once(lies.begin(), lies.end());
    shortest_first.emplace(each_once.size(), Lies(each_once.begin(), each_once.end()));
  }
  positions.clear();
  for (const auto& [size, lies] : shortest_first) {
    if (!is_covered(lies, positions)) positions.push_back(lies);
  }
  return positions;
}

Positions prime(Positions positions) {
  positions = absorbed(std::move(positions));
  for (std::size_t i = 0; i < positions.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const std::optional<Lies> implied = consensus(positions[i], positions[j]);
      if (implied && !is_covered(*implied, positions)) positions.push_back(*implied);
    }
  }
  return absorbed(std::move(positions));
}

Lies facing_lies(const Network& network, const Ids& path) {
  Lies facing;
  for (const Id id : path) {
    const Network::Passage& passage = network.passages[id];
    for (const Id other : network.tracks[passage.track].passages) {
      for (const Lie& lie : passage.lies) {
        if (network.passages[other].from == passage.from &&
            disagree({lie}, network.passages[other].lies))
          add_once(facing, lie);
      }
    }
  }
  return facing;
}

}  // namespace railproof::vital
