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

Paths::Paths(const Network& network, const Decomposition& parts)
    : network_(network),
      is_run_(network.passages.size()),
      next_(is_run_.size()),
      previous_(is_run_.size()) {
  for (const Id passage : parts.passages) is_run_[passage] = true;
  const auto is_run = [&](Id passage) -> bool { return is_run_[passage]; };
  for (const Id passage : parts.passages) {
    next_[passage] = filtered(network.passages[passage].next, is_run);
    previous_[passage] = filtered(network.passages[passage].previous, is_run);
  }
}

bool Paths::add_stretches(Id passage, std::size_t before, std::size_t after, std::size_t most,
                          std::vector<Ids>& stretches) const {
  const std::vector<Ids> ways_in = walks_from(previous_, passage, before, most);
  const std::vector<Ids> ways_on = walks_from(next_, passage, after, most);
  if (stretches.size() + ways_in.size() * ways_on.size() > most) return false;
  for (const Ids& in : ways_in) {
    for (const Ids& on : ways_on) {
      const Ids way = concatenated(Ids(in.rbegin(), in.rend() - 1), on);
      stretches.push_back(mapped(way, [&](Id id) { return network_.passages[id].track; }));
    }
  }
  return true;
}

std::optional<std::vector<Ids>> Paths::around(Id segment, std::size_t before, std::size_t after,
                                              std::size_t most) const {
  std::vector<Ids> stretches;
  for (const Id passage : network_.tracks[segment].passages) {
    if (is_run_[passage] && !add_stretches(passage, before, after, most, stretches))
      return std::nullopt;
  }
  return stretches;
}

std::optional<std::vector<Ids>> Paths::from_end_to_end(std::size_t most) const {
  std::vector<Ids> ways;
  for (Id start = 0; start < is_run_.size(); ++start) {
    if (is_run_[start] && previous_[start].empty() &&
        !add_stretches(start, 0, is_run_.size(), most, ways))
      return std::nullopt;
  }
  return ways;
}

}  // namespace railproof
