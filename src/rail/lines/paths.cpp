#include "rail/lines/paths.h"

#include "support/collections.h"

namespace railproof {
namespace {

// Each starts with `start`. It stops after finding more than `most`.
std::vector<Ids> walks_from(const std::vector<Ids>& links, Id start, std::size_t steps,
                            std::size_t most) {
  std::vector<Ids> walks;
  for (std::vector<Ids> open{{start}}; !open.empty() && walks.size() <= most;) {
    Ids walk = std::move(open.back());
    open.pop_back();
    while (walk.size() <= steps && !links[walk.back()].empty()) {
      const Ids& ahead = links[walk.back()];
      for (std::size_t i = 1; i < ahead.size(); ++i)
        open.push_back(concatenated(walk, Ids{ahead[i]}));
      walk.push_back(ahead[0]);
    }
    walks.push_back(std::move(walk));
  }
  return walks;
}

}  // namespace

Paths::Paths(const Decomposition& parts) : next_(parts.ids.size()), previous_(parts.ids.size()) {
  segments_ = filtered(indices_below(parts.ids.size()), [&](Id id) { return parts.ids[id] > 0; });
  for (const auto& [name, line] : parts.tracks) {
    for (std::size_t i = 1; i < line.size(); ++i) {
      add_once(next_[line[i - 1]], line[i]);
      add_once(previous_[line[i]], line[i - 1]);
    }
  }
}

std::optional<std::vector<Stretch>> Paths::around(Id segment, std::size_t before, std::size_t after,
                                                  std::size_t most) const {
  const std::vector<Ids> ways_in = walks_from(previous_, segment, before, most);
  const std::vector<Ids> ways_on = walks_from(next_, segment, after, most);
  if (ways_in.size() * ways_on.size() > most) return std::nullopt;
  std::vector<Stretch> stretches;
  for (const Ids& in : ways_in) {
    for (const Ids& on : ways_on)
      stretches.push_back({concatenated(Ids(in.rbegin(), in.rend() - 1), on), in.size() - 1});
  }
  return stretches;
}

std::optional<std::vector<Stretch>> Paths::from_end_to_end(std::size_t most) const {
  std::vector<Stretch> ways;
  for (const Id start : segments_) {
    if (!previous_[start].empty()) continue;
    const auto found = around(start, 0, segments_.size(), most - ways.size());
    if (!found) return std::nullopt;
    append(ways, *found);
  }
  return ways;
}

}  // namespace railproof
