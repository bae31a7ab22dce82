#include <fmt/core.h>

#include "harness.h"
#include "support/text.h"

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

  static std::string sample(const std::string& name) {
    return contents(project_file("tests/data/railml/" + name + ".xml"));
  }
  Outcome draft(const std::vector<std::string>& options = {}) const {
    fs::remove_all(scratch.path("draft"));
    return run(concatenated(
        std::vector<std::string>{"draft", scratch.path("out"), "--out", scratch.path("draft")},
        options));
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
  EXPECT_THAT(table("track"), HasSubstr("e_1,dw700,de300"));
  EXPECT_THAT(table("track"), HasSubstr("e_1,dn700,ds300"));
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
  EXPECT_THAT(table("track"),
              HasSubstr("TP,d2,d4,P_1,reverse,yes,,110,10,50@none 60@36,60@36 50@none\n"));
  EXPECT_THAT(table("track"), HasSubstr("T2,d4,b2,,,yes,buffer,340,10,,\n"));
  EXPECT_THAT(table("control"), HasSubstr("in2,H,,P_1,TA TP T2\n"));
  EXPECT_THAT(table("release"), HasSubstr("P_1,in2,TP,cleared\n"));
  EXPECT_EQ(run({"check", scratch.path("out")}).code, 0);
}

TEST_F(Railml, ReadsWhatExportersWrite) {
  for (const char* name :
       {"root-is-infrastructure", "level-crossing-signal", "no-length", "version-3.3"}) {
    EXPECT_THAT(import(sample(name)).out, HasSubstr("5 tracks in 5 sections, 0 points, 2 signals"))
        << name;
    const Outcome outcome = draft({"--strict"});
    EXPECT_EQ(outcome.code, 0) << name << outcome.out;
  }
  EXPECT_EQ(import(replaced(loop, "</tracks>", "</tracks><ocp id=\"d1\"/><ocp id=\"d1\"/>")).code,
            0);
  EXPECT_THAT(import(replaced(loop, "id=\"d2\"", "id=\"d1\"")).err, HasSubstr("already used"));
}

TEST_F(Railml, KeepsALoopWithinASection) {
  EXPECT_THAT(import(sample("balloon")).out, HasSubstr("1 of 1 switches"));
  EXPECT_THAT(table("track"), HasSubstr("P,reverse"));
  EXPECT_EQ(draft().code, 1);
}

TEST_F(Railml, MakesTheLinesOfADiamondConflict) {
  import(sample("diamond-two-locations"));
  EXPECT_EQ(draft().code, 0);
  EXPECT_THAT(contents(scratch.path("draft/control.csv")),
              ::testing::ContainsRegex("\nW-[^\n]* ?N-"));
}

TEST_F(Railml, CarriesOverOneWayRunning) {
  import(sample("one-way-line"));
  EXPECT_THAT(table("track"), ::testing::Not(HasSubstr("both")));
  EXPECT_EQ(draft({"--strict"}).code, 0);
  EXPECT_THAT(import(replaced(sample("one-way-line"), "\"AB\"", "\"BA\"")).out,
              HasSubstr("faces against one-way running"));
}

TEST_F(Railml, GivesARouteThePointsThatItImpliesOrRelatesTo) {
  for (const char* name : {"route-relation", "trailing-point"}) {
    import(sample(name));
    EXPECT_THAT(table("control"), HasSubstr("rW,W,P,,TW TP TE\nrN,N,,P,TN TP TE"));
    EXPECT_EQ(run({"check", scratch.path("out")}).code, 0);
  }
  import(replaced(sample("route-relation"), "inPosition=\"right", "inPosition=\"left"));
  EXPECT_THAT(run({"check", scratch.path("out")}).out, HasSubstr("runs through P"));
}

TEST_F(Railml, CarriesOverTheRoutesAndGradientsOfVersion2) {
  const std::string route =
      "<routes><route id=\"r\" name=\"=1+1\" entryRef=\"s1\"><switchAndPosition switchRef=\"p1\" "
      "switchPosition=\"left\"/></route></routes>";
  import(replaced(replaced(loop, "</tracks>", "</tracks>" + route), "</trackTopology>",
                  "</trackTopology><gradientChange id=\"g\" pos=\"0\" slope=\"-12.5\"/>"));
  EXPECT_THAT(table("control"), HasSubstr("_=1+1,A,,W1,"));
  EXPECT_THAT(table("track"), HasSubstr("-12.5"));
}

TEST_F(Railml, ReadsAGradientThatIsGivenForTrainsRunningDown) {
  import(replaced(loop, "</trackTopology>",
                  "</trackTopology><gradientChange id=\"g\" pos=\"0\" slope=\"2\"/>"
                  "<gradientChange id=\"h\" pos=\"90\" slope=\"31\" dir=\"down\"/>"));
  EXPECT_THAT(table("track"), HasSubstr("-31"));
}

TEST_F(Railml, IsTheSameWhereverTheFileCutsItsElements) {
  const auto line = [](int cut) {
    const auto spot = [&](int at) {
      return at < cut ? fmt::format("netElementRef='a' pos='{}' applicationDirection='normal'", at)
                      : fmt::format("netElementRef='b' pos='{}' applicationDirection='reverse'",
                                    1000 - at);
    };
    return fmt::format(
        "<railML version='3.2'><netElement id='a' length='{}'/><netElement id='b' length='{}'/>"
        "<netRelation id='r' positionOnA='1' positionOnB='1' navigability='Both'><elementA "
        "ref='a'/><elementB ref='b'/></netRelation>"
        "<signalIS id='S'><spotLocation {}/><isTrainMovementSignal/></signalIS>"
        "<trainDetectionElement id='d'><spotLocation {}/></trainDetectionElement></railML>",
        cut, 1000 - cut, spot(480), spot(500));
  };
  for (const int cut : {100, 490, 500, 900}) {
    EXPECT_THAT(import(line(cut)).out, HasSubstr("2 tracks in 2 sections")) << cut;
    EXPECT_THAT(table("track"), HasSubstr("a_begin,d,,,yes,500\n")) << cut;
    EXPECT_THAT(table("signals"), HasSubstr(",d\n")) << cut;
  }
}

TEST_F(Railml, GivesASlipAPointOnEachSide) {
  std::string slip = replaced_all(sample("diamond-3"), "crossing", "switchIS");
  slip = replaced(slip, "<straightBranch", "<turningBranch netRelationRef='ws'/><straightBranch");
  slip =
      replaced(slip, "</netRelations>",
               "<netRelation id='ws' positionOnA='1' positionOnB='0' navigability='Both'><elementA "
               "ref='w'/><elementB ref='s'/></netRelation></netRelations>");
  import(slip);
  EXPECT_THAT(table("track"), HasSubstr("dw700,ds300,Xa Xb,normal reverse"));
  EXPECT_THAT(table("track"), ::testing::Not(HasSubstr("dn700,de300")));
}

TEST_F(Railml, WarnsOfALossInEveryLaterVerdict) {
  import(
      replaced_all(replaced_all(loop, "trainDetector", "balise"), "trackCircuitBorder", "balise"));
  EXPECT_THAT(draft({"--overrun", "none", "--borders", "guarded"}).out,
              HasSubstr("The file has no train detectors"));
  const Json result = run({"check", scratch.path("draft"), "--json"}).json();
  EXPECT_EQ(result["verdict"], "proved");
  EXPECT_EQ(result["warnings"][0]["code"], "lost-in-import");
}

TEST_F(Railml, RefusesWhatItCannotRead) {
  const std::vector<std::pair<std::string, std::string>> refusals{
      {replaced(loop, "</tracks>", ""), "not well-formed XML"},
      {replaced(loop, "<railml", "<!DOCTYPE railml [<!ENTITY x SYSTEM \"other.xml\">]><railml"),
       "a DOCTYPE is refused"},
      {replaced(loop, "\"2.4\"", "\"1.1\""), "this is version 1.1; railproof reads"},
      {replaced(terminus, "version=\"3.2\"", "version=\"4.0\""), "this is version 4.0"},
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
