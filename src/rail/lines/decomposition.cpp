#include "rail/lines/decomposition.h"

#include <fmt/core.h>

#include <array>
#include <map>
#include <set>

#include "support/collections.h"
#include "support/text.h"

namespace railproof {
namespace {

struct Graph {
  Ids segments;
  std::vector<Ids> next;
  std::vector<Ids> previous;
};

// Forward is the way of the first row, and of all that trains on it come from or go on to, however
// those rows are written. Each part that hangs together has a first row of its own.
std::vector<bool> passages_run(const Network& network, Direction direction) {
  std::array<std::vector<bool>, 2> is_run;
  is_run.fill(std::vector<bool>(network.passages.size()));
  for (Id first = 0; first < network.passages.size(); ++first) {
    if (is_run[0][first] || is_run[1][first] || network.passages[first].is_backward) continue;
    for (std::vector<std::pair<Id, std::size_t>> open{{first, 0}}; !open.empty();) {
      const auto [id, sense] = open.back();
      open.pop_back();
      if (is_run.at(sense)[id]) continue;
      is_run.at(sense)[id] = true;
      const Network::Passage& way = network.passages[id];
      for (const Id neighbour : concatenated(way.next, way.previous))
        open.emplace_back(neighbour, sense);
      for (const Id other : network.tracks[way.track].passages) {
        if (network.passages[other].from == way.to && network.passages[other].to == way.from)
          open.emplace_back(other, 1 - sense);
      }
    }
  }
  return is_run.at(direction == Direction::Backward ? 1 : 0);
}

Graph graph_of(const Network& network, Direction direction) {
  const std::vector<bool> is_run = passages_run(network, direction);
  const auto runs = [&](Id passage) { return is_run[passage]; };
  Graph graph{{}, std::vector<Ids>(network.tracks.size()), std::vector<Ids>(network.tracks.size())};
  for (Id track = 0; track < network.tracks.size(); ++track) {
    const Ids passages = filtered(network.tracks[track].passages, runs);
    if (!passages.empty()) graph.segments.push_back(track);
    for (const Id passage : passages) {
      for (const Id next : network.tracks_of(filtered(network.passages[passage].next, runs))) {
        add_once(graph.next[track], next);
        add_once(graph.previous[next], track);
      }
    }
  }
  return graph;
}

// It leaves out the segments on a cycle and those behind one.
Ids in_order_of_travel(const Graph& graph) {
  std::vector<std::size_t> waiting = mapped(graph.previous, &Ids::size);
  Ids ready = filtered(graph.segments, [&](Id segment) { return waiting[segment] == 0; });
  std::ranges::reverse(ready);
  Ids order;
  while (!ready.empty()) {
    order.push_back(ready.back());
    ready.pop_back();
    const Ids& next = graph.next[order.back()];
    for (std::size_t i = next.size(); i-- > 0;) {
      if (--waiting[next[i]] == 0) ready.push_back(next[i]);
    }
  }
  return order;
}

std::optional<Decomposition::Obstacle> obstacle_in(const Network& network, const Graph& graph,
                                                   const std::vector<std::size_t>& ids) {
  const auto names = [&](const Ids& segments) {
    return mapped(segments, [&](Id s) { return network.track_names[s]; });
  };
  const auto is_unordered = [&](Id segment) { return ids[segment] == 0; };
  if (const auto start = std::ranges::find_if(graph.segments, is_unordered);
      start != graph.segments.end()) {
    OrderedSet<Id> walked;
    Id here = *start;
    while (walked.insert(here)) here = *std::ranges::find_if(graph.previous[here], is_unordered);
    Ids cycle(walked.items().rbegin(), walked.items().rend() - long(index_of(walked, here)));
    std::rotate(cycle.begin(), std::ranges::min_element(cycle), cycle.end());
    return {
        {true, cycle,
         "the network has a cycle: " + join(names(concatenated(cycle, Ids{cycle[0]})), " -> ")}};
  }
  for (const Id segment : graph.segments) {
    const Ids& feeders = graph.previous[segment];
    if (feeders.size() <= 2) continue;
    return {{false, concatenated(Ids{segment}, feeders),
             fmt::format("more than two lines merge: {} lead into {}", in_prose(names(feeders)),
                         network.track_names[segment])}};
  }
  return std::nullopt;
}

/// Each line starts with the first link that is on none yet, and runs on while it can reach
/// another.
class LineFinder {
 public:
  explicit LineFinder(const Graph& graph)
      : graph_(graph),
        uncovered_(graph.next),
        promising_(graph.next),
        is_spent_(graph.next.size()) {}

  std::vector<Ids> find(const Ids& order) {
    std::vector<Ids> lines;
    for (const Id segment : order) note_if_spent(segment);
    for (const Id start : order) {
      if (graph_.next[start].empty() && graph_.previous[start].empty()) lines.push_back({start});
      while (!uncovered_[start].empty()) lines.push_back(line_from(start));
    }
    return lines;
  }

 private:
  Ids line_from(Id here) {
    Ids line{here};
    while (!is_spent_[here]) {
      const Ids& fresh = uncovered_[here];
      const auto best = std::ranges::find_first_of(fresh, promising_[here]);
      const Id next = best != fresh.end() ? *best : (fresh.empty() ? promising_[here] : fresh)[0];
      std::erase(uncovered_[here], next);
      note_if_spent(here);
      line.push_back(here = next);
    }
    return line;
  }

  void note_if_spent(Id start) {
    for (Ids open{start}; !open.empty();) {
      const Id segment = open.back();
      open.pop_back();
      if (is_spent_[segment] || !uncovered_[segment].empty() || !promising_[segment].empty())
        continue;
      is_spent_[segment] = true;
      for (const Id before : graph_.previous[segment]) std::erase(promising_[before], segment);
      append(open, graph_.previous[segment]);
    }
  }

  const Graph& graph_;
  std::vector<Ids> uncovered_;
  /// The next segments from which an uncovered link can be reached.
  std::vector<Ids> promising_;
  std::vector<bool> is_spent_;
};

/// A line at one of its segments.
struct Cursor {
  const Ids* line;
  std::size_t position;
  /// Lines with different origins came to the stretch from different segments.
  std::size_t origin;
};

// Follows all lines that meet at a segment together, so it never looks at pairs of them.
void add_shared_stretches(std::vector<Cursor> meeting, std::size_t segments,
                          std::vector<Ids>& stretches) {
  const auto is_mixed = [](const std::vector<Cursor>& group) {
    return std::ranges::any_of(group, [&](const Cursor& c) { return c.origin != group[0].origin; });
  };
  std::vector<std::pair<std::vector<Cursor>, std::size_t>> open{{std::move(meeting), 1}};
  while (!open.empty()) {
    const auto [group, length] = std::move(open.back());
    open.pop_back();
    if (!is_mixed(group)) continue;
    std::map<std::size_t, std::vector<Cursor>> by_next;
    for (const Cursor& cursor : group) {
      const std::size_t at = cursor.position + length;
      by_next[at < cursor.line->size() ? (*cursor.line)[at] : segments + by_next.size()].push_back(
          cursor);
    }
    const auto first = group[0].line->begin() + long(group[0].position);
    if (by_next.size() > 1) stretches.emplace_back(first, first + long(length));
    for (auto& [next, part] : by_next) open.emplace_back(std::move(part), length + 1);
  }
}

std::vector<Ids> shared_stretches(const std::vector<Ids>& lines, const Ids& order,
                                  std::size_t segments) {
  std::vector<std::vector<Cursor>> at(segments);
  for (const Ids& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i)
      at[line[i]].push_back({&line, i, i > 0 ? line[i - 1] : segments + at[line[i]].size()});
  }
  std::vector<Ids> stretches;
  for (const Id segment : order) add_shared_stretches(std::move(at[segment]), segments, stretches);
  return stretches;
}

std::vector<Decomposition::Line> numbered_lines(const char* prefix, std::vector<Ids> lines) {
  return mapped(indices_below(lines.size()), [&](std::size_t i) {
    return Decomposition::Line{fmt::format("{}{}", prefix, i + 1), std::move(lines[i])};
  });
}

}  // namespace

Decomposition decompose(const Network& network, Direction direction, bool with_common) {
  const Graph graph = graph_of(network, direction);
  if (graph.segments.empty())
    throw InputError(network.tracks[0].data.track.where.file(),
                     "no track is run backward; see the column 'both'");
  const Ids order = in_order_of_travel(graph);
  Decomposition result{.ids = std::vector<std::size_t>(network.tracks.size())};
  for (std::size_t i = 0; i < order.size(); ++i) result.ids[order[i]] = i + 1;
  result.obstacle = obstacle_in(network, graph, result.ids);
  if (result.obstacle) return result;
  std::vector<Ids> lines = LineFinder(graph).find(order);
  if (with_common)
    result.common = numbered_lines("C", shared_stretches(lines, order, network.tracks.size()));
  result.tracks = numbered_lines("T", std::move(lines));
  return result;
}

}  // namespace railproof
