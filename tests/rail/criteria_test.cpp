#include "rail/vital/criteria.h"

#include <random>

#include "harness.h"
#include "logic/build.h"
#include "read/vlc/reader.h"
#include "solver/propositional_query.h"
#include "support/files.h"
#include "support/text.h"

namespace railproof::testing {
namespace {

std::string criteria_of(const Layout& layout, const vital::CriteriaOptions& options = {}) {
  return join(mapped(vital::criteria_for(layout, options), &vital::Requirement::text), "");
}

void expect_the_printed_criteria(const Layout& yard) {
  const auto printed =
      vlc::read_requirements(read_source(project_file("tests/data/hoorn/printed.txt")));
  const auto generated = vlc::read_requirements(make_source("generated", criteria_of(yard)));
  ASSERT_EQ(printed.size(), 44);
  EXPECT_EQ(generated.size(), 44);
  Context context;

  for (const vital::Requirement& wanted : printed) {
    const auto is_equivalent = [&](const vital::Requirement& found) {
      return decide_propositional(context, {unequal(wanted.formula(), found.formula())}) ==
             Answer::Unsat;
    };
    EXPECT_TRUE(std::ranges::any_of(generated, is_equivalent)) << wanted.label;
  }
}

TEST(Criteria, AreThosePrintedForHoornWhateverTheOrderAndSenseOfItsRows) {
  Layout yard = layout_in("hoorn");
  const std::string text = criteria_of(yard);
  expect_the_printed_criteria(yard);
  std::mt19937 random(1);
  std::ranges::shuffle(yard.ways, random);
  std::ranges::shuffle(yard.signals, random);
  EXPECT_EQ(criteria_of(yard), text);
  for (Layout::Way& way : yard.ways) std::swap(way.from, way.to);
  expect_the_printed_criteria(yard);
}

TEST(Criteria, KeepOpposingRoutesApartOnAPassingLoop) {
  const std::string text = criteria_of(layout_in("passing-loop"));
  EXPECT_THAT(text, HasSubstr("counter-A-C1: ~A_R_ACO_J_1 & ~A_R_ACO => C1_R_ACO"));
  EXPECT_THAT(text, HasSubstr("((PE_NWP_DI & PW_NWP_DI) # (PE_RWP_DI & PW_RWP_DI)) => B_R_ACO"));
}

TEST(Criteria, WhenExtendedKeepSignalsThatFaceEachOtherApartAtOnce) {
  EXPECT_THAT(run({"criteria", project_file("specs/passing-loop"), "--extended"}).out,
              HasSubstr("at-once-A-B: "));
}

TEST(Criteria, AllowOnlyFlashingYellowIntoATerminus) {
  const Layout terminus = layout_of(
      {{"track",
        "track,from,to,point,position,both,end,crossing\nL,a,b,,,yes,,\nT,b,c,P,normal,yes,,\n"
        "T,b,d,P,reverse,yes,,\nX,c,g,,,yes,,7\nP1,g,e,,,yes,buffer,\nP2,d,f,,,yes,buffer,\n"},
       {"signals", "signal,track,at\nH,L,b\nS2,P2,d\n"}});
  const std::string text = criteria_of(terminus);
  EXPECT_THAT(text, HasSubstr("deadend-H: ~H_R_ACO & ~H_GLFL_ACO => FALSE"));
  EXPECT_THAT(text, HasSubstr("clear-S2-L: ~S2_R_ACO & ~S2_GLFL_ACO => L_TR_DI & T_TR_DI"));
  EXPECT_THAT(text,
              HasSubstr("7_XR_DBO => X_TR_DI & (~P_NWP_DI # ((H_R_ACO # L_TR_DI) & T_TR_DI))"));
}

TEST(Criteria, FindWhereLangleysRoutesCross) {
  const std::string text = criteria_of(layout_in("langley"));
  EXPECT_THAT(text, HasSubstr("route-S14: ~S14_R_ACO => P102_NWP_DI & ~P102_RWP_DI"));
  EXPECT_THAT(text, HasSubstr("point-P101: P101_NWR_DBO # P101_RWR_DBO => DD_TR_DI"));
  EXPECT_THAT(text, ::testing::Not(HasSubstr("counter-")));
}

TEST(CriteriaCommand, TakesNamesAndTheWeakening) {
  const std::string yard = project_file("specs/hoorn");
  EXPECT_THAT(run({"criteria", yard, "--name", "red=S{}_RGE", "--flashing-yellow"}).out,
              HasSubstr("=> S72_RGE # 72_GLFL_ACO"));
  EXPECT_THAT(run({"criteria", yard, "--name", "red={}_GLFL_ACO"}).err,
              HasSubstr("would stand for both"));
  EXPECT_EQ(run({"criteria", yard, "--name", "rot={}"}).code, 2);
}

}  // namespace
}  // namespace railproof::testing
