#include "rail/plan/draft.h"

#include <fmt/core.h>

#include "harness.h"
#include "rail/plan/whole_plan.h"
#include "rail/variants.h"

namespace railproof::testing {
namespace {

TEST(PassingLoop, VariantsGetTheVerdictsOfExplicitSearch) {
  expect_agreement_with_search(layout_in("passing-loop"), is_thorough() ? 150 : 8);
}

TEST(Draft, IsTheTableOfThePassingLoop) {
  const Plan plan(layout_in("passing-loop"));
  EXPECT_THAT(differences(plan, Plan(drafted(plan.layout))), ::testing::IsEmpty());
}

TEST(Draft, IsProvedForLangleyAndShowsWhereItsTableDiffers) {
  const Scratch scratch;
  const Outcome outcome = run({"draft", project_file("specs/langley"), "--out", scratch.path()});
  EXPECT_EQ(outcome.code, 0) << outcome.out;
  EXPECT_THAT(outcome.out,
              HasSubstr("R44A is S44-S42 in the draft\n  only the table locks P304 normal"));
  EXPECT_THAT(contents(scratch.path("control.csv")),
              HasSubstr("S12-S14,S12,P101 P202,,DC DD DE DF"));
}

TEST(Draft, ProvesALongLineAndAJunctionAtItsBorder) {
  std::string tracks = "track,from,to,point,position\nX,c90,x,P,normal\nX,c90,y,P,reverse\n";
  std::string signals = "signal,track\n";
  for (int i = 0; i < 90; ++i) {
    tracks += fmt::format("T{0},c{0},c{1}\n", i, i + 1);
    if (i % 3 == 0) signals += fmt::format("S{0},T{0}\n", i);
  }
  const Scratch scratch;
  scratch.write("track.csv", tracks);
  scratch.write("signals.csv", signals);
  const Outcome outcome = run({"draft", scratch.path(), "--out", scratch.path()});
  EXPECT_EQ(outcome.code, 0) << outcome.out;
  EXPECT_THAT(outcome.out, HasSubstr("31 of 31 drafted routes can be set and run"));
}

TEST(Draft, SaysWhyAStationCannotBeMadeSafe) {
  const Scratch scratch;
  const auto draft_with = [&](const std::string& name, const std::string& signals) {
    scratch.write(name + "/track.csv",
                  "track,from,to,point,position\nA,a,b\nB,c,d\nP,b,e,1,normal\nP,d,e,1,reverse\nQ,"
                  "e,f\nZ,f,g\n");
    scratch.write(name + "/signals.csv", "signal,track\n" + signals);
    return run({"draft", scratch.path(name), "--out", scratch.path(name)});
  };
  EXPECT_THAT(draft_with("near", "SA,A\nSB,B\n").out,
              HasSubstr("It needs a plain track with its own detection behind it."));
  const Outcome unsignalled = draft_with("none", "SQ,Q\n");
  EXPECT_EQ(unsignalled.code, 1);
  EXPECT_THAT(unsignalled.out,
              HasSubstr("No signal stands near enough to hold a train that enters at"));
}

}  // namespace
}  // namespace railproof::testing
