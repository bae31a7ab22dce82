// Lines are found on the graph of passages, so that none turns where a train cannot, as on a
// crossing. Links that close a ring are taken out of that graph first, and get lines of their own.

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
  explicit Graph(std::size_t size) : next(size), previous(size) {}

  void link(Id from, Id to) {
    add_once(next[from], to);
    add_once(previous[to], from);
  }

  Ids nodes;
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

Graph passage_graph(const Network& network, Direction direction) {
  const std::vector<bool> is_run = passages_run(network, direction);
  const auto runs = [&](Id passage) { return is_run[passage]; };
  Graph graph(network.passages.size());
  for (const Network::Track& track : network.tracks)
    append(graph.nodes, filtered(track.passages, runs));
  for (const Id passage : graph.nodes) {
    for (const Id next : filtered(network.passages[passage].next, runs)) graph.link(passage, next);
  }
  return graph;
}

Graph track_graph(const Network& network, const Graph& passages) {
  Graph graph(network.tracks.size());
  for (const Id passage : passages.nodes) {
    const Id track = network.passages[passage].track;
    if (graph.nodes.empty() || graph.nodes.back() != track) graph.nodes.push_back(track);
    for (const Id next : passages.next[passage]) graph.link(track, network.passages[next].track);
  }
  return graph;
}

/// The nodes in an order in which only links that close a ring lead back.
struct Order {
  explicit Order(const Graph& graph) : ranks(graph.next.size()) {
    std::vector<std::size_t> waiting = mapped(graph.previous, &Ids::size);
    Ids ready = filtered(graph.nodes, [&](Id node) { return waiting[node] == 0; });
    std::ranges::reverse(ready);
    while (nodes.size() < graph.nodes.size()) {
      if (ready.empty()) {
        const Ids cycle = unranked_cycle(graph);
        if (ring.empty()) ring = cycle;
        ready.push_back(cycle[0]);
      }
      nodes.push_back(ready.back());
      ready.pop_back();
      ranks[nodes.back()] = nodes.size();
      const Ids& next = graph.next[nodes.back()];
      for (std::size_t i = next.size(); i-- > 0;) {
        if (--waiting[next[i]] == 0 && ranks[next[i]] == 0) ready.push_back(next[i]);
      }
    }
  }

  Ids unranked_cycle(const Graph& graph) const {
    const auto is_unranked = [&](Id node) { return ranks[node] == 0; };
    OrderedSet<Id> walked;
    Id here = *std::ranges::find_if(graph.nodes, is_unranked);
    while (walked.insert(here)) here = *std::ranges::find_if(graph.previous[here], is_unranked);
    Ids cycle(walked.items().rbegin(), walked.items().rend() - long(index_of(walked, here)));
    std::rotate(cycle.begin(), std::ranges::min_element(cycle), cycle.end());
    return cycle;
  }

  Ids nodes;
  /// From 1.
  std::vector<std::size_t> ranks;
  Ids ring;
};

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

std::vector<Ids> covering_paths(const Graph& graph) {
  const Order order(graph);
  Graph acyclic(graph.next.size());
  std::vector<Ids> closing;
  for (const Id from : graph.nodes) {
    for (const Id to : graph.next[from]) {
      if (order.ranks[from] < order.ranks[to]) {
        acyclic.link(from, to);
      } else {
        closing.push_back({from, to});
      }
    }
  }
  return concatenated(LineFinder(acyclic).find(order.nodes), closing);
}

// A path may come over a track twice, as in a figure of eight. A linear track ends before that.
void add_lines_along(const Ids& path, const Network& network, std::vector<Ids>& lines) {
  OrderedSet<Id> line;
  for (const Id passage : path) {
    const Id track = network.passages[passage].track;
    if (line.contains(track)) {
      lines.push_back(line.items());
      line = {};
      line.insert(lines.back().back());
    }
    line.insert(track);
  }
  lines.push_back(line.items());
}

// Where points follow each other, several steps between passages are one link between tracks.
void drop_lines_without_a_new_link(std::vector<Ids>& lines) {
  std::set<std::pair<Id, Id>> covered;
  std::erase_if(lines, [&](const Ids& line) {
    const std::size_t before = covered.size();
    for (std::size_t i = 1; i < line.size(); ++i) covered.emplace(line[i - 1], line[i]);
    return line.size() > 1 && covered.size() == before;
  });
}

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
  const Graph graph = passage_graph(network, direction);
  if (graph.nodes.empty())
    throw InputError(network.tracks[0].data.track.where.file(),
                     "no track is run backward; see the column 'both'");
  const Order order(track_graph(network, graph));
  std::vector<Ids> lines;
  for (const Ids& path : covering_paths(graph)) add_lines_along(path, network, lines);
  drop_lines_without_a_new_link(lines);
  const std::vector<Ids> common = with_common
                                      ? shared_stretches(lines, order.nodes, network.tracks.size())
                                      : std::vector<Ids>();
  return {direction,   graph.nodes, numbered_lines("T", lines), numbered_lines("C", common),
          order.ranks, order.ring};
}

std::vector<Decomposition> decompose(const Network& network) {
  std::vector<Decomposition> both{decompose(network, Direction::Forward)};
  if (both[0].passages.size() < network.passages.size())
    both.push_back(decompose(network, Direction::Backward));
  return both;
}

std::string describe_ring(const Network& network, const Ids& ring) {
  const auto name = [&](Id segment) { return network.track_names[segment]; };
  return join(mapped(concatenated(ring, Ids{ring.at(0)}), name), " -> ");
}

}  // namespace railproof
