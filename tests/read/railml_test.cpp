#include "harness.h"

namespace railproof::testing {
namespace {

class Railml : public ::testing::Test {
 protected:
  Outcome import(const std::string& text) const {
    fs::remove_all(scratch.path("out"));
    return run({"import", scratch.write("in.xml", text), "--out", scratch.path("out")});
  }
  std::string table(const std::string& name) const {
    return contents(scratch.path("out/" + name + ".csv"));
  }

  const Scratch scratch;
  const std::string loop = contents(project_file("tests/data/railml/loop-2.xml"));
  const std::string terminus = contents(project_file("tests/data/railml/terminus-3.xml"));
};

TEST_F(Railml, CutsVersion2AtDetectorsAndSignals) {
  const Outcome outcome = import(loop);
  EXPECT_THAT(outcome.out, HasSubstr("2 points, 6 signals and 0 routes"));
  EXPECT_THAT(outcome.out, HasSubstr("1 <platformEdge>: edge\n  1 <signal>: s7"));
  EXPECT_THAT(outcome.out, HasSubstr("the 10 m between the signal s4 and"));
  EXPECT_THAT(table("track"), HasSubstr("Main_2,d1,d2,,,yes,,x1,,250,20"));
  EXPECT_THAT(table("track"), HasSubstr(",d2,d9,W1,reverse,yes,"));
  EXPECT_THAT(table("track"), HasSubstr("Loop_2_1,d11,s5,,,yes,,,Loop_2,100"));
  EXPECT_THAT(table("signals"), HasSubstr("A,Main_1,d1\nB,Main_9,d8\ns3,"));
}

TEST_F(Railml, PutsBothLinesOfADiamondOnOneTrackOrSaysThatItCannot) {
  const std::string diamond = contents(project_file("tests/data/railml/diamond-3.xml"));
  import(diamond);
  EXPECT_THAT(table("track"), HasSubstr("w_3,dw700,de300"));
  EXPECT_THAT(table("track"), HasSubstr("w_3,dn700,ds300"));
  EXPECT_THAT(import(replaced(diamond, "<straightBranch netRelationRef=\"ns\"/>", "")).out,
              HasSubstr("1 <crossing>: X"));
}

TEST_F(Railml, PutsALevelCrossingOnEachLine) {
  import(contents(project_file("tests/data/railml/double-track-3.xml")));
  EXPECT_THAT(table("track"), ::testing::ContainsRegex("up_2,[^\n]*,LC.*dn_2,[^\n]*,LC"));
}

TEST_F(Railml, PutsWhatStandsAtASwitchOnTheSideOfItsToe) {
  const std::string toe = contents(project_file("tests/data/railml/toe-2.xml"));
  import(toe);
  EXPECT_THAT(table("track"), HasSubstr(",d1,d3,P,reverse"));
  import(replaced(replaced(toe, "course=\"left", "course=\"straight"), "Course=\"straight",
                  "Course=\"left"));
  EXPECT_THAT(table("track"), HasSubstr(",d1,d3,P,normal"));
}

TEST_F(Railml, GoesToAProvedDraft) {
  import(loop);
  const Outcome outcome = run({"draft", scratch.path("out"), "--out", scratch.path("out")});
  EXPECT_EQ(outcome.code, 0) << outcome.out;
  EXPECT_THAT(outcome.out, HasSubstr("8 of 8 drafted routes can be set and run"));
}

TEST_F(Railml, CarriesOverTheRoutesOfVersion3) {
  EXPECT_EQ(import(terminus).code, 0);
  EXPECT_THAT(table("track"), HasSubstr("TP,d2,d4,P_1,reverse,yes,,110,10\n"));
  EXPECT_THAT(table("track"), HasSubstr("T2,d4,b2,,,yes,buffer,340,10\n"));
  EXPECT_THAT(table("control"), HasSubstr("in2,H,,P_1,TA TP T2\n"));
  EXPECT_THAT(table("release"), HasSubstr("P_1,in2,T2\n"));
  EXPECT_EQ(run({"check", scratch.path("out")}).code, 0);
}

TEST_F(Railml, RefusesWhatItCannotRead) {
  const std::vector<std::pair<std::string, std::string>> refusals{
      {replaced(loop, "</tracks>", ""), "not well-formed XML"},
      {replaced(loop, "<railml", "<!DOCTYPE railml [<!ENTITY x SYSTEM \"other.xml\">]><railml"),
       "a DOCTYPE is refused"},
      {replaced(loop, "\"2.4\"", "\"1.1\""), "this is version 1.1; railproof reads"},
      {replaced(terminus, "version=\"3.2\"", "version=\"3.3\""), "this is version 3.3"},
      {"<svg/>", "not a railML file"},
      {replaced(loop, "ref=\"c2\"", "ref=\"c9\""), "in.xml:10:"},
      {replaced(loop, "pos=\"450\"", "pos=\"4500\""), "not on its track"},
      {replaced(terminus, "length=\"900\"", "length=\"NaN\""), "expected a number"}};
  for (const auto& [text, message] : refusals) {
    const Outcome outcome = import(text);
    EXPECT_EQ(outcome.code, 2);
    EXPECT_THAT(outcome.err, HasSubstr(message));
    EXPECT_FALSE(fs::exists(scratch.path("out")));
  }
}

}  // namespace
}  // namespace railproof::testing
