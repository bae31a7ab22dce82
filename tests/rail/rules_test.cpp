#include <fmt/core.h>

#include <sstream>

#include "harness.h"
#include "rail/plan/check.h"
#include "rail/plan/draft.h"
#include "rail/plan/whole_plan.h"
#include "rail/random_plans.h"
#include "report/layout_files.h"
#include "support/text.h"

namespace railproof::testing {
namespace {

std::string tables_of(const Layout& layout) {
  return join(mapped(layout_files(layout), &OutputFile::content), "\n");
}

// Without the trial runs, every verdict comes from the encoding.
TEST(RandomPlans, GetTheVerdictsOfExplicitSearchUnderEveryRule) {
  const unsigned count = is_thorough() ? 1500 : 70;
  std::map<Verdict, unsigned> seen;
  for (unsigned seed = 0; seed < count; ++seed) {
    std::mt19937 random(seed);
    const Plan plan(random_plan(random));
    const Result result =
        seed % 4 == 0 ? check_whole_plan(plan, {}) : check_whole_plan(plan, Trials(), {});
    const Exploration search = explore(plan, 3, true);
    ASSERT_TRUE(search.is_complete);
    for (std::size_t i = 0; i < all_hazards.size(); ++i) {
      const Finding& finding = result.properties[i];
      ++seen[finding.verdict];
      const bool needs_more =
          finding.run && std::ranges::count(finding.run->frames, "enter", &Run::Frame::event) > 3;
      EXPECT_EQ(finding.verdict, search.runs.contains(all_hazards.at(i)) || needs_more
                                     ? Verdict::Violated
                                     : Verdict::Proved)
          << finding.name << " with seed " << seed << ": " << finding.message << "\n"
          << tables_of(plan.layout);
    }
  }
  EXPECT_GT(std::min(seen[Verdict::Proved], seen[Verdict::Violated]), count / 4);
}

/// A copy of a plan that each test changes.
class Rules : public ::testing::Test {
 protected:
  void use(const std::string& folder) const { fs::copy(project_file(folder), scratch.path()); }
  void edit(const std::string& file, const std::string& old, const std::string& text) const {
    scratch.write(file, replaced(contents(scratch.path(file)), old, text));
  }
  Outcome check(const std::vector<std::string>& options = {}) const {
    return run(
        concatenated(std::vector<std::string>{"check", scratch.path(), "--strict"}, options));
  }

  Scratch scratch;
};

TEST_F(Rules, SayWhenAPlanFailsOnlyWithAnOverrun) {
  use("specs/station");
  edit("control.csv", "AC AD", "AC");
  EXPECT_THAT(check().out, HasSubstr("It is proved safe without such overruns"));
  EXPECT_EQ(check({"--overrun", "one"}).code, 1);
  EXPECT_EQ(check({"--overrun", "none"}).code, 0);
  scratch.write("rules.csv", "rule,value\noverrun,none\n");
  EXPECT_THAT(check().out,
              HasSubstr("The operating rules are --overrun none --train-length short"));
  EXPECT_EQ(check({"--overrun", "any"}).code, 1);
  EXPECT_THAT(check({"--overrun", "some"}).err, HasSubstr("expected any or one or none"));
  scratch.write("signals.csv", "signal,track,overrun\nS10,Entry\nS12,AC,no\nS112,BC\n");
  EXPECT_EQ(check({"--overrun", "any"}).code, 0);
}

TEST_F(Rules, FindTheTrainThatIsLongerThanATrack) {
  use("tests/data/plans/train-longer-than-track");
  EXPECT_THAT(check().out, HasSubstr("only for trains under 20 m"));
  EXPECT_THAT(check({"--train-length", "400m"}).out, HasSubstr("P turns under train 1 on PT"));
  scratch.write("release.csv", "point,route,track\nP,RM,M2\nP,RL,L2\nP,RZ,Z2\n");
  EXPECT_EQ(check({"--train-length", "20m"}).code, 0);
  EXPECT_EQ(check({"--train-length", "21m"}).code, 1);
  scratch.write("release.csv",
                "point,route,track,when\nP,RM,PT,cleared\nP,RL,PT,cleared\nP,RZ,Z2\n");
  EXPECT_EQ(check({"--train-length", "any"}).code, 0);
}

TEST_F(Rules, LetARouteRunThroughASignal) {
  use("tests/data/plans/route-through-signal");
  EXPECT_THAT(check().out, HasSubstr("B never clears"));
  const std::string release = contents(scratch.path("release.csv"));
  const auto expect_trains_at_the_point = [&] {
    const Outcome outcome = check();
    EXPECT_EQ(outcome.code, 0) << outcome.out;
    edit("control.csv", "T1 T2 T3 PT L", "T1 T2 T3 L");
    edit("release.csv", "P,RM,M", "P,RM,PT");
    EXPECT_THAT(check().out, HasSubstr("P turns under train 1 on PT"));
    scratch.write("release.csv", release);
  };
  scratch.write("signals.csv", "signal,track,kind\nS,In,main\nB,T2,automatic\n");
  expect_trains_at_the_point();
  scratch.write("signals.csv", "signal,track\nS,In\nB,T2\n");
  scratch.write(
      "control.csv",
      "route,signal,normal,reverse,clear,via\nRM,S,P,,T1 T2 T3 PT M,B\nRL,S,,P,T1 T2 T3 PT L,B\n");
  expect_trains_at_the_point();
}

TEST_F(Rules, WarnOfLocksThatStayAndRoutesThatNeverRun) {
  use("specs/station");
  edit("release.csv", "P102,R12,AF\n", "P101,R12,AF\n");
  scratch.write("track.csv",
                contents(scratch.path("track.csv")) + "Siding,s0,s1\nX,s1,s2\nY,s2,s3\n");
  edit("track.csv", "position", "position,end");
  edit("track.csv", "Siding,s0,s1\nX,s1,s2",
       "Siding,s0,s1,,,buffer\nX,s1,s2,P9,normal\nX,s1,t2,P9,reverse\nT,t2,t3\nZ,s3,s4");
  scratch.write("signals.csv", contents(scratch.path("signals.csv")) + "S9,Y\n");
  scratch.write("control.csv", contents(scratch.path("control.csv")) + "R9,S9,,,Z\n");
  const std::string report = check().out;
  EXPECT_THAT(report, HasSubstr("no row releases R12's lock on P102"));
  EXPECT_THAT(report, HasSubstr("R12 does not lock P101"));
  EXPECT_THAT(report, HasSubstr("R9 can never be set for a train at its signal"));
}

// Every train runs through the point, and only then can one come upon another.
TEST_F(Rules, DoNotProveAHazardThatFollowsOnAnother) {
  scratch.write("track.csv",
                "track,from,to,point,position\nA,a,b\nB,b,c\nP,c,d,1,reverse\nP,x,d,1,normal\nX,w,"
                "x,,\nC,d,e\nD,e,f\nE,f,g\n");
  edit("track.csv", "position", "position,end");
  edit("track.csv", "X,w,x,,", "X,w,x,,,buffer");
  scratch.write("signals.csv", "signal,track\nS,A\n");
  scratch.write("control.csv", "route,signal,normal,reverse,clear\nR,S,,,B P\n");
  const Outcome outcome = run({"check", scratch.path(), "--only", "collision"});
  EXPECT_EQ(outcome.code, 1);
  EXPECT_THAT(outcome.out, HasSubstr("runs through 1 on P, which lies normal"));
  EXPECT_EQ(run({"check", scratch.path(), "--only", "derailment"}).code, 0);
}

TEST(LongTrains, GetADraftThatReleasesSectionBySection) {
  Layout layout = line_of_stations(is_thorough() ? 20 : 2, 3);
  layout.rules = {{"train-length", {"any"}}};
  layout = drafted(layout);
  EXPECT_THAT(tables_of(layout),
              HasSubstr("s0p0,s0H-s0E1,s0L0,cleared\ns0p1,s0H-s0E1,s0L1,cleared"));
  const Result result = check_plan(Plan(layout), PlanMethod::Whole, {});
  EXPECT_EQ(result.verdict(), Verdict::Proved);
  EXPECT_THAT(mapped(result.warnings, &Warning::message), ::testing::IsEmpty());

  const Scratch scratch;
  write_new_files(scratch.path(), layout_files(layout));
  scratch.write("release.csv", replaced(contents(scratch.path("release.csv")), "s1p1,s1H-s1E1,s1L1",
                                        "s1p1,s1H-s1E1,s1B"));
  scratch.write("control.csv",
                replaced(contents(scratch.path("control.csv")), "s1U1 s1M1", "s1U1"));
  const Outcome outcome = run({"check", scratch.path()});
  EXPECT_EQ(outcome.code, 1);
  EXPECT_THAT(outcome.out, HasSubstr("s1H-s1E1,s1H,"));
}

TEST(Overlaps, AreDraftedToALength) {
  Layout layout = layout_of(
      {{"track",
        "track,from,to,length [km]\nA,a,b\nB,b,c,1\nC,c,d,0.1\nD,d,e,0.1\nE,e,f,1\nF,f,g\n"},
       {"signals", "signal,track\nS,A\nT,B\n"}});
  for (const auto& [overlap, clear] :
       {std::pair("none", "B\n"), {"track", "B C\n"}, {"100m", "B C\n"}, {"150 m", "B C D\n"}}) {
    layout.rules["overlap"] = {overlap};
    EXPECT_THAT(tables_of(drafted(layout)), HasSubstr(std::string("S-T,S,,,") + clear));
  }
}

// Visits all states of a binary AIGER file.
bool can_raise_output(const std::string& file) {
  std::istringstream in(file.substr(4));
  std::array<std::size_t, 5> header{};
  for (std::size_t& number : header) in >> number;
  const std::size_t inputs = header[1];
  const std::size_t latches = header[2];
  std::vector<std::size_t> roots(latches + header[3]);
  for (std::size_t& root : roots) in >> root;
  in.get();
  const auto delta = [&] {
    std::size_t value = 0;
    for (unsigned shift = 0;; shift += 7) {
      const auto byte = static_cast<std::size_t>(in.get());
      value |= (byte & 0x7FU) << shift;
      if (byte < 0x80) return value;
    }
  };
  std::vector<std::array<std::size_t, 2>> gates;
  while (gates.size() < header[4]) {
    const std::size_t first = 2 * (1 + inputs + latches + gates.size()) - delta();
    gates.push_back({first, first - delta()});
  }
  OrderedSet<std::string> states;
  states.insert(std::string(latches, 0));
  for (std::size_t i = 0; i < states.size(); ++i) {
    for (std::size_t choice = 0; choice < (std::size_t{1} << inputs); ++choice) {
      std::string values(1, 0);
      for (std::size_t bit = 0; bit < inputs; ++bit)
        values += static_cast<char>((choice >> bit) & 1U);
      values += states.items()[i];
      const auto value = [&](std::size_t literal) {
        return (values[literal / 2] != 0) != (literal % 2 == 1);
      };
      for (const auto& [a, b] : gates) values += static_cast<char>(value(a) && value(b));
      if (value(roots.back())) return true;
      std::string next;
      for (std::size_t latch = 0; latch < latches; ++latch)
        next += static_cast<char>(value(roots[latch]));
      states.insert(next);
    }
  }
  return false;
}

TEST_F(Rules, AreThoseOfTheModelThatReduceWrites) {
  use("specs/station");
  edit("control.csv", "AC AD", "AC");
  for (const char* overrun : {"any", "none"}) {
    ASSERT_EQ(
        run({"reduce", scratch.path(), "--out", scratch.path("model"), "--overrun", overrun}).code,
        0);
    EXPECT_EQ(can_raise_output(contents(scratch.path("model/model.aig"))),
              overrun == std::string("any"));
  }
}

}  // namespace
}  // namespace railproof::testing
