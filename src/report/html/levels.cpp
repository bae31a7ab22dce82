#include "report/html/levels.h"

#include <cmath>
#include <limits>
#include <random>
#include <tuple>
#include <utility>

#include "support/budgets.h"
#include "support/collections.h"

namespace railproof::html {
namespace {

class LevelPlanner {
 public:
  LevelPlanner(const std::vector<Stretch>& stretches, const std::vector<double>& x)
      : x_(x), line_at_(x.size(), none), straights_(x.size()), branches_(x.size()) {
    for (const Stretch& stretch : stretches) {
      std::vector<Ids>& links = stretch.is_straight ? straights_ : branches_;
      links[stretch.left].push_back(stretch.right);
      links[stretch.right].push_back(stretch.left);
    }
    for (Id connector = 0; connector < x.size(); ++connector) {
      if (line_at_[connector] == none && !straights_[connector].empty()) add_line(connector);
    }
    for (Id connector = 0; connector < x.size(); ++connector) add_joins(connector);
  }

  // Simulated annealing, which moves one line at a time to another place in the order.
  std::vector<double> levels() const {
    const std::size_t size = 1 + lines_.size() + joins_.size();
    Ids order = indices_below(lines_.size());
    Ids best = order;
    double cost = cost_of(order);
    double least = cost;
    std::mt19937 random;
    const std::size_t all_tries =
        order.empty() ? 0
                      : std::min(budgets::diagram_steps / (size * size), budgets::diagram_tries);
    for (std::size_t tries = all_tries; tries > 0; --tries) {
      Ids moved = without(order, order[random() % order.size()]);
      const Id line = *std::ranges::mismatch(order, moved).in1;
      moved.insert(moved.begin() + static_cast<std::ptrdiff_t>(random() % order.size()), line);
      const double after = cost_of(moved);
      const double temperature = 3 * static_cast<double>(tries) / static_cast<double>(all_tries);
      if (std::exp((cost - after) / temperature) * 1000 < static_cast<double>(random() % 1000))
        continue;
      order = std::move(moved);
      cost = after;
      if (cost < least) std::tie(best, least) = std::pair(order, cost);
    }
    const std::vector<double> levels = levels_of(best);
    return mapped(indices_below(x_.size()),
                  [&](Id connector) { return level_at(connector, levels); });
  }

 private:
  static constexpr Id none = std::numeric_limits<Id>::max();
  struct Extent {
    double from;
    double to;
  };
  /// From a connector on one line to one on another.
  using Join = std::pair<Id, Id>;

  void add_line(Id start) {
    Extent extent{x_[start], x_[start]};
    for (Ids open{start}; !open.empty();) {
      const Id here = open.back();
      open.pop_back();
      if (std::exchange(line_at_[here], lines_.size()) != none) continue;
      extent = {std::min(extent.from, x_[here]), std::max(extent.to, x_[here])};
      append(open, straights_[here]);
    }
    lines_.push_back(extent);
  }

  void add_joins(Id connector) {
    for (const Id end : line_at_[connector] == none ? Ids() : branches_[connector]) {
      for (const Id far : line_at_[end] == none ? branches_[end] : Ids{end}) {
        if (line_at_[far] != none && connector < far) joins_.emplace_back(connector, far);
      }
    }
  }

  // Each line goes just below those before it that reach as far across.
  std::vector<double> levels_of(const Ids& order) const {
    constexpr double gap = 60;
    std::vector<double> levels(lines_.size());
    for (std::size_t i = 0; i < order.size(); ++i) {
      const Extent& own = lines_[order[i]];
      for (std::size_t j = 0; j < i; ++j) {
        const Extent& above = lines_[order[j]];
        if (above.from < own.to + gap && own.from < above.to + gap)
          levels[order[i]] = std::max(levels[order[i]], levels[order[j]] + 1);
      }
    }
    return levels;
  }

  double cost_of(const Ids& order) const {
    constexpr double cost_of_crossing = 5;
    const std::vector<double> levels = levels_of(order);
    const auto level = [&](Id connector) { return levels[line_at_[connector]]; };
    const auto side = [&](const Join& of, Id point) {
      return (x_[of.second] - x_[of.first]) * (level(point) - level(of.first)) -
             (level(of.second) - level(of.first)) * (x_[point] - x_[of.first]);
    };
    double cost = 0;
    for (const Join& join : joins_) {
      const auto [a, b] = join;
      cost += level(a) == level(b) ? cost_of_crossing : std::abs(level(a) - level(b));
      for (Id line = 0; line < lines_.size(); ++line) {
        const bool is_between = (levels[line] - level(a)) * (levels[line] - level(b)) < 0;
        if (is_between && lines_[line].from <= std::max(x_[a], x_[b]) &&
            std::min(x_[a], x_[b]) <= lines_[line].to)
          cost += cost_of_crossing;
      }
      for (const Join& other : joins_) {
        if (side(join, other.first) * side(join, other.second) < 0 &&
            side(other, a) * side(other, b) < 0)
          cost += cost_of_crossing / 2;
      }
    }
    return cost;
  }

  // The middle of a crossover is on no line.
  double level_at(Id connector, const std::vector<double>& levels) const {
    if (line_at_[connector] != none) return levels[line_at_[connector]];
    const Ids ends = filtered(branches_[connector], [&](Id end) { return line_at_[end] != none; });
    double sum = 0;
    for (const Id end : ends) sum += levels[line_at_[end]];
    return ends.size() < 2 ? sum + 0.5 : sum / static_cast<double>(ends.size());
  }

  const std::vector<double>& x_;
  Ids line_at_;
  /// The connectors next to each.
  std::vector<Ids> straights_;
  std::vector<Ids> branches_;
  std::vector<Extent> lines_;
  std::vector<Join> joins_;
};

}  // namespace

std::vector<double> levels_for(const std::vector<Stretch>& stretches,
                               const std::vector<double>& x) {
  return LevelPlanner(stretches, x).levels();
}

}  // namespace railproof::html
