#include "report/html/schematic.h"

#include <cmath>
#include <map>
#include <set>

#include "report/html/levels.h"
#include "support/collections.h"

namespace railproof::html {
namespace {

constexpr double level_spacing = 84;
constexpr double branch_run = 46;
constexpr double longest_slant = 300;
constexpr Point margin{24, 52};

// By track, whether each of its connectors is on its right.
std::vector<std::map<Id, bool>> sides_of(const Network& network) {
  std::vector<std::map<Id, bool>> sides(network.tracks.size());
  for (Id start = 0; start < sides.size(); ++start) {
    std::vector<std::tuple<Id, Id, bool>> open{
        {start, network.passages[network.tracks[start].passages[0]].from, false}};
    for (std::size_t i = 0; i < open.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows
      const auto [track, connector, is_right] = open[i];
      if (!sides[track].emplace(connector, is_right).second) continue;
      for (const Id id : network.tracks[track].passages) {
        const Network::Passage& way = network.passages[id];
        if (way.from == connector || way.to == connector)
          open.emplace_back(track, way.from == connector ? way.to : way.from, !is_right);
      }
      for (const Id other : without(network.tracks_at[connector], track))
        open.emplace_back(other, connector, !is_right);
    }
  }
  return sides;
}

double width_for(const Network& network, Id track) {
  double label = width_of(network.track_names[track]);
  for (const Id point : network.tracks[track].points)
    label = std::max(label, width_of(network.point_names[point]));
  double signals = 0;
  for (const Id passage : network.tracks[track].passages) {
    if (const auto signal = network.passages[passage].signal)
      signals = std::max(signals, 30 + width_of(network.signal_names[*signal]));
  }
  return std::max({branch_run, label + 16, signals > 0 ? signals + label / 2 + 10 : 0});
}

std::vector<Stretch> stretches_of(const Network& network, std::vector<bool>& is_straight) {
  const auto sides = sides_of(network);
  std::vector<Stretch> stretches;
  std::set<std::pair<Id, bool>> used;
  for (Id track = 0; track < network.tracks.size(); ++track) {
    Ids passages = network.tracks[track].passages;
    std::ranges::stable_sort(passages, {}, [&](Id id) {
      return std::ranges::count(network.passages[id].lies, true, &Lie::reverse);
    });
    std::map<std::pair<Id, Id>, bool> drawn;
    for (const Id id : passages) {
      const Network::Passage& way = network.passages[id];
      const bool runs_left = sides[track].contains(way.from) && sides[track].at(way.from);
      const Id left = runs_left ? way.to : way.from;
      const Id right = runs_left ? way.from : way.to;
      const auto [entry, is_new] = drawn.emplace(
          std::pair(left, right), !used.contains({left, false}) && !used.contains({right, true}));
      is_straight[id] = entry->second;
      if (is_new)
        stretches.push_back({left, right, entry->second ? width_for(network, track) : branch_run,
                             entry->second, !way.lies.empty()});
      if (is_new && entry->second) used.insert({{left, false}, {right, true}});
    }
  }
  return stretches;
}

// The least positions that keep all distances; none if there is a cycle of them.
std::optional<std::vector<double>> relaxed(const std::vector<Stretch>& stretches,
                                           std::vector<double> x) {
  for (std::size_t round = 0; round <= std::min<std::size_t>(x.size(), 2000); ++round) {
    bool moved = false;
    for (const Stretch& stretch : stretches) {
      if (x[stretch.right] >= x[stretch.left] + stretch.width) continue;
      x[stretch.right] = x[stretch.left] + stretch.width;
      moved = true;
    }
    if (!moved) return x;
  }
  return std::nullopt;
}

// In depth-first order, without the stretches that would close a loop.
std::vector<Stretch> without_loops(const std::vector<Stretch>& stretches, std::size_t connectors) {
  std::vector<std::vector<Stretch>> leaving(connectors);
  for (const Stretch& stretch : stretches) leaving[stretch.left].push_back(stretch);
  enum class Visit { No, Open, Done };
  std::vector<Visit> visits(connectors);
  std::vector<Stretch> kept;
  for (Id start = 0; start < connectors; ++start) {
    for (Ids stack{start}; visits[start] != Visit::Done;) {
      const Id here = stack.back();
      visits[here] = Visit::Open;
      const auto next = std::ranges::find(
          leaving[here], Visit::No, [&](const Stretch& stretch) { return visits[stretch.right]; });
      if (next != leaving[here].end()) {
        stack.push_back(next->right);
        continue;
      }
      append(kept, filtered(leaving[here], [&](const Stretch& stretch) {
               return visits[stretch.right] == Visit::Done;
             }));
      visits[here] = Visit::Done;
      stack.pop_back();
    }
  }
  return {kept.rbegin(), kept.rend()};
}

// A stretch of negative width from right to left keeps a way from stretching. Points come first.
std::vector<double> columns_for(const std::vector<Stretch>& all, std::size_t connectors) {
  constexpr std::size_t most_to_tighten = 1500;
  std::vector<Stretch> stretches = without_loops(all, connectors);
  std::vector<double> x = relaxed(stretches, std::vector<double>(connectors)).value();
  std::vector<Stretch> wishes =
      stretches.size() <= most_to_tighten ? stretches : std::vector<Stretch>();
  std::ranges::stable_sort(
      wishes, {}, [](const Stretch& wish) { return std::pair(wish.is_straight, !wish.has_point); });
  for (const Stretch& wish : wishes) {
    stretches.push_back({wish.right, wish.left, -(wish.has_point ? wish.width : 2 * wish.width)});
    if (auto tighter = relaxed(stretches, x)) {
      x = std::move(*tighter);
    } else {
      stretches.pop_back();
    }
  }
  return x;
}

}  // namespace

Schematic::Schematic(const Network& network) : is_straight(network.passages.size()) {
  const std::vector<Stretch> stretches = stretches_of(network, is_straight);
  const std::vector<double> x = columns_for(stretches, network.connector_names.size());
  const auto runs_back = [&](const Stretch& stretch) { return x[stretch.right] < x[stretch.left]; };
  const std::vector<double> levels = levels_for(filtered(stretches, std::not_fn(runs_back)), x);
  const Point origin =
      margin - Point{std::ranges::min(x), std::ranges::min(levels) * level_spacing};
  for (Id id = 0; id < x.size(); ++id)
    connectors.push_back(origin + Point{x[id], levels[id] * level_spacing});
  size = origin + Point{std::ranges::max(x), std::ranges::max(levels) * level_spacing} + margin;
  for (const Stretch& stretch : stretches) {
    const Point left = connectors[stretch.left];
    const Point right = connectors[stretch.right];
    std::vector<Point>& corners = corners_[{stretch.left, stretch.right}];
    if (runs_back(stretch)) {  // It closes a ring, below all else.
      corners = {left + Point{14, 14},
                 {left.x + 14, size.y},
                 {right.x - 14, size.y},
                 right + Point{-14, 14}};
      size.y += level_spacing / 2;
    } else if (left.y != right.y &&
               right.x - left.x > longest_slant) {  // It keeps between two levels.
      const double y = left.y + std::copysign(level_spacing / 2, right.y - left.y);
      corners = {{left.x + branch_run / 2, y}, {right.x - branch_run, y}};
    }
    corners_[{stretch.right, stretch.left}] = {corners.rbegin(), corners.rend()};
  }
}

std::vector<Point> Schematic::course_of(const Network::Passage& passage) const {
  return concatenated(std::vector{connectors[passage.from]},
                      corners_.at({passage.from, passage.to}), std::array{connectors[passage.to]});
}

}  // namespace railproof::html
