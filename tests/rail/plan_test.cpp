#include <random>

#include "harness.h"
#include "rail/plan/check.h"
#include "rail/plan/covering.h"
#include "rail/plan/explicit_search.h"
#include "rail/plan/whole_plan.h"
#include "rail/variants.h"

namespace railproof::testing {
namespace {

using ::testing::UnorderedElementsAre;

bool passes(const std::vector<ObligationResult>& sub_plans) {
  return std::ranges::all_of(
      sub_plans, [](const ObligationResult& o) { return o.verdict == Verdict::Proved; });
}

// Each way to release one lock earlier on its route.
std::vector<Layout> early_releases(const Plan& plan) {
  std::vector<Layout> variants;
  for (std::size_t row = 0; row < plan.layout.releases.size(); ++row) {
    const Layout::Release& release = plan.layout.releases[row];
    for (const Id track :
         plan.network.tracks_of(plan.routes[plan.route_names.at(release.route)].path)) {
      if (plan.network.track_names[track] == release.track.text) break;
      variants.emplace_back(plan.layout).releases[row].track.text = plan.network.track_names[track];
    }
  }
  return variants;
}

TEST(Station, HasTheKnownNumberOfStatesWithTwoTrains) {
  const Plan plan(layout_in("station"));
  const Exploration search = explore(plan, 2);
  EXPECT_TRUE(search.is_complete && search.runs.empty());
  // The known figure tells states apart by how many of the two trains have come and gone.
  EXPECT_EQ(search.states + explore(plan, 1).states + explore(plan, 0).states, 656);
}

TEST(Station, VariantsGetTheVerdictsOfExplicitSearch) {
  expect_agreement_with_search(layout_in("station"), is_thorough() ? 600 : 40);
}

TEST(Section, ReleasesALockOnceAnyOfItsTracksIsOccupied) {
  Layout layout = layout_of(
      {{"track",
        "track,from,to,point,position,section\nIn,a,b,,,\nA,b,c,,,\nPT,c,d,P,normal,s\nPT,c,x,P,"
        "reverse,s\nN,d,e,,,s\nOut,e,f,,,\nSide,x,y,,,\nIn2,g,h,,,\nB,h,i,,,\nOut2,i,j,,,\n"},
       {"signals", "signal,track\nS1,In\nS2,In2\n"},
       {"control", "route,signal,normal,reverse,clear\nR1,S1,P,,A PT N\nR2,S2,,P,B\n"},
       {"release", "point,route,track\nP,R1,N\nP,R2,B\n"}});
  EXPECT_EQ(check_whole_plan(Plan(layout), {}).verdict(), Verdict::Violated);
  for (Layout::Way& way : layout.ways) way.section.clear();
  EXPECT_EQ(check_whole_plan(Plan(layout), {}).verdict(), Verdict::Proved);
}

TEST(Langley, EarlyReleasesAreSettledAndCoveringPassesNoUnsafeOne) {
  const std::vector<Layout> variants = early_releases(Plan(layout_in("langley")));
  ASSERT_EQ(variants.size(), 194);
  std::map<Verdict, int> verdicts;
  for (std::size_t i = 0; i < variants.size(); i += is_thorough() ? 1 : 31) {
    const Plan plan(variants[i]);
    const Verdict verdict = check_whole_plan(plan, {}).verdict();
    ++verdicts[verdict];
    EXPECT_FALSE(verdict == Verdict::Violated && passes(cover(plan, {}))) << i;
  }
  EXPECT_EQ(verdicts[Verdict::Unknown], 0);
  EXPECT_EQ(verdicts[Verdict::Proved], is_thorough() ? 168 : 6);
  EXPECT_EQ(verdicts[Verdict::Violated], is_thorough() ? 26 : 1);
}

TEST(Covering, PassesAnUnsafePlanUnlessItIsRepaired) {
  Layout layout = layout_in("langley");
  for (Layout::Release& row : layout.releases) {
    if (row.route.text == "R26B" && row.point.text == "P305") row.track.text = "UK";
  }
  const Plan plan(layout);
  EXPECT_TRUE(passes(cover(plan, {}, false)));
  EXPECT_FALSE(passes(cover(plan, {})));
  EXPECT_EQ(check_whole_plan(plan, {}).verdict(), Verdict::Violated);
}

TEST(Covering, GivesTheExamplesOfItsPaper) {
  const Plan plan(layout_in("langley"));
  const Region region = region_of(plan, plan.network.track_names.at({"DF"}));
  const auto tracks = [&](const std::set<Id>& ids) {
    return mapped(ids, [&](Id id) { return plan.network.track_names[id]; });
  };
  const auto routes = [&](const Ids& ids) {
    return mapped(ids, [&](Id id) { return plan.route_names[id]; });
  };
  EXPECT_THAT(tracks(region.cone), UnorderedElementsAre("EN1", "DA", "DB", "DC", "DD", "DE", "DF"));
  EXPECT_THAT(routes(region.routes), UnorderedElementsAre("R12A", "R14"));
  EXPECT_THAT(tracks(region.tracks), UnorderedElementsAre("DC", "DD", "DE", "DF"));
  EXPECT_THAT(tracks(region.entries), UnorderedElementsAre("DB"));
  EXPECT_THAT(tracks(region.exits), UnorderedElementsAre("DG", "UE"));
  EXPECT_THAT(routes(region.routes_of_signals), UnorderedElementsAre("R12A", "R12B", "R14"));
  EXPECT_THAT(tracks(region.critical), UnorderedElementsAre("DF"));
}

TEST(SubplanCommand, WritesAPlanThatCanBeCheckedAndOverwritesNothing) {
  const Scratch scratch;
  const auto write = [&](const char* track) {
    return run({"subplan", project_file("specs/langley"), "--track", track, "--out",
                scratch.path("part")});
  };
  EXPECT_THAT(write("DF").out, HasSubstr("closed region  DB DC DD DE DF DG UE"));
  EXPECT_THAT(contents(scratch.path("part/control.csv")), HasSubstr("R24,(outside),P101"));
  EXPECT_EQ(run({"check", scratch.path("part"), "--json"}).json()["verdict"], "proved");
  EXPECT_THAT(write("UE").err, HasSubstr("exists with other content"));
}

}  // namespace
}  // namespace railproof::testing
