#include "rail/lines/decomposition.h"

#include <fmt/core.h>

#include <random>
#include <set>

#include "harness.h"

namespace railproof::testing {
namespace {

// Segments s0, s1, ... with a short segment on each link, so that any graph can be written.
std::string table_of_graph(const std::set<std::pair<unsigned, unsigned>>& links) {
  std::string table = "track,from,to\n";
  std::set<unsigned> segments;
  for (const auto& [from, to] : links) {
    table += fmt::format("l{0}_{1},out{0},in{1}\n", from, to);
    segments.insert({from, to});
  }
  for (const unsigned s : segments) table += fmt::format("s{0},in{0},out{0}\n", s);
  return table;
}

std::set<Ids> common_by_pairs(const std::vector<Decomposition::Line>& lines) {
  std::set<Ids> stretches;
  for (const auto& [first, a] : lines) {
    for (const auto& [second, b] : lines) {
      for (std::size_t i = 0; first < second && i < a.size();) {
        const auto start = a.begin() + long(i);
        const Ids shared(
            start, std::mismatch(start, a.end(), std::ranges::find(b, *start), b.end()).first);
        if (!shared.empty()) stretches.insert(shared);
        i += std::max<std::size_t>(shared.size(), 1);
      }
    }
  }
  return stretches;
}

TEST(Decomposition, CoversRandomNetworksAndFindsAllThatTheirTracksShare) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    std::mt19937 random(seed);
    std::set<std::pair<unsigned, unsigned>> links;
    for (unsigned to = 1; to < 12; ++to) links.insert({{random() % to, to}, {random() % to, to}});
    const Network network(layout_of({{"track", table_of_graph(links)}}));
    const Decomposition parts = decompose(network, Direction::Forward);
    std::set<std::pair<Id, Id>> covered;
    for (const auto& [name, line] : parts.tracks) {
      for (std::size_t i = 1; i < line.size(); ++i) {
        EXPECT_LT(parts.ids[line[i - 1]], parts.ids[line[i]]);
        EXPECT_TRUE(contains(
            network.tracks_of(network.passages[network.tracks[line[i - 1]].passages[0]].next),
            line[i]));
        covered.emplace(line[i - 1], line[i]);
      }
    }
    EXPECT_EQ(covered.size(), 2 * links.size());
    const auto common = mapped(parts.common, &Decomposition::Line::segments);
    EXPECT_THAT(common, ::testing::UnorderedElementsAreArray(common_by_pairs(parts.tracks)))
        << seed;
  }
}

TEST(Decomposition, NeedsTwoTracksForAnyNumberOfLoopsInARow) {
  std::set<std::pair<unsigned, unsigned>> links;
  for (unsigned i = 0; i < 300; i += 3)
    links.insert({{i, i + 1}, {i, i + 2}, {i + 1, i + 3}, {i + 2, i + 3}});
  EXPECT_EQ(decompose(Network(layout_of({{"track", table_of_graph(links)}})), Direction::Forward)
                .tracks.size(),
            2);
}

TEST(DecomposeCommand, GivesTheTracksThroughRingsAndMerges) {
  const Json junction = run({"decompose", project_file("specs/junction"), "--json"}).json();
  EXPECT_EQ(junction["tracks"].size(), 2);
  EXPECT_EQ(junction["common"][0]["segments"], Json({"J1", "M1", "J2"}));
  EXPECT_LT(junction["ids"]["S2"], junction["ids"]["J1"]);

  const Scratch scratch;
  scratch.write("track.csv", "track,from,to\nA,1,2\nB,2,3\nC,3,4\nD,4,2\n");
  const Outcome cycle = run({"decompose", scratch.path()});
  EXPECT_THAT(cycle.out, HasSubstr("round the cycle B -> C -> D -> B"));
  EXPECT_EQ(cycle.code, 0);
  scratch.write("track.csv", "track,from,to\nA,1,4\nB,2,4\nC,3,4\nD,4,5\n");
  EXPECT_EQ(run({"decompose", scratch.path(), "--json"}).json()["tracks"].size(), 3);
}

bool can_be_run(const Network& network, const Ids& line) {
  Ids reached = network.tracks[line[0]].passages;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const auto is_on_line = [&](Id passage) { return network.passages[passage].track == line[i]; };
    for (const Id before : std::exchange(reached, {}))
      append(reached, filtered(network.passages[before].next, is_on_line));
  }
  return !reached.empty();
}

void expect_covered_by_lines_that_can_be_run(const Layout& layout) {
  const Network network(layout);
  std::set<std::pair<Id, Id>> covered;
  for (const Decomposition& parts : decompose(network)) {
    for (const auto& [name, line] : parts.tracks) {
      EXPECT_EQ(std::set(line.begin(), line.end()).size(), line.size());
      EXPECT_TRUE(can_be_run(network, line)) << name;
      for (std::size_t i = 1; i < line.size(); ++i) covered.emplace(line[i - 1], line[i]);
    }
  }
  for (const Network::Passage& passage : network.passages) {
    for (const Id next : network.tracks_of(passage.next))
      EXPECT_TRUE(covered.contains({passage.track, next}));
  }
}

TEST(Decomposition, CoversEveryLinkWithLinesThatATrainCanRun) {
  for (const char* name : {"langley", "hoorn", "passing-loop"})
    expect_covered_by_lines_that_can_be_run(layout_in(name));
  const std::string figure_of_eight = "track,from,to\nA,a,b\nX,b,c\nB,c,d\nX,d,e\nC,e,a\n";
  expect_covered_by_lines_that_can_be_run(layout_of({{"track", figure_of_eight}}));
  for (unsigned seed = 0; seed < 40; ++seed) {
    std::mt19937 random(seed);
    std::set<std::pair<unsigned, unsigned>> links;
    while (links.size() < 14) links.emplace(random() % 7, random() % 7);
    std::erase_if(links, [](const auto& link) { return link.first == link.second; });
    expect_covered_by_lines_that_can_be_run(layout_of({{"track", table_of_graph(links)}}));
  }
}

TEST(Decomposition, FollowsTwoWayRowsHoweverTheyAreWritten) {
  const Network network(
      layout_of({{"track", "track,from,to,both\nA,a,b,yes\nB,c,b,yes\nC,c,d,yes"}}));
  EXPECT_EQ(decompose(network, Direction::Forward).tracks.at(0).segments, (Ids{0, 1, 2}));
  EXPECT_EQ(decompose(network, Direction::Backward).tracks.at(0).segments, (Ids{2, 1, 0}));
}

TEST(DecomposeCommand, TakesOneDirectionOfATwoWayLayout) {
  const Json back =
      run({"decompose", project_file("specs/hoorn"), "--direction", "backward", "--json"}).json();
  EXPECT_LT(back["ids"]["66C"], back["ids"]["W1"]);
  EXPECT_EQ(run({"decompose", project_file("specs/junction"), "--direction", "backward"}).code, 2);
}

}  // namespace
}  // namespace railproof::testing
