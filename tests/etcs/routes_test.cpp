// 90 km/h is 25 m/s. From it the plain gamma train needs 312.5 m, and P lies 100 m before that.

#include "etcs/curve_cases.h"
#include "support/collections.h"

namespace railproof::testing {
namespace {

class RouteCurves : public ::testing::Test {
 protected:
  Outcome curves_of_layout(const std::vector<std::string>& options) const {
    scratch.write("track.csv", track);
    scratch.write("signals.csv", signals);
    return curves(gamma_case(),
                  concatenated(std::vector<std::string>{"--layout", scratch.path()}, options));
  }

  Json route(const std::string& name, const std::vector<std::string>& options = {}) const {
    const Outcome outcome =
        curves_of_layout(concatenated(std::vector<std::string>{"--json", "--only", name}, options));
    EXPECT_EQ(outcome.code, 0) << outcome.err;
    return outcome.json()["routes"][0];
  }

  Scratch scratch;
  std::string track =
      "track,from,to,point,position,both,end,length,lmax [km/h],gradient,profile\n"
      "West,0,1,,,yes,,2000,90,0,\n"
      "A,1,2,,,yes,,600,90,0,\n"
      "B,2,3,,,yes,,300,90,0,\n"
      "C,3,4,P,normal,yes,,100,90,0,\n"
      "C,3,5,P,reverse,yes,,100,90,0,\n"
      "Siding,5,6,,,yes,buffer,40,90,0,\n"
      "D,4,7,,,yes,,200,90,0,\n"
      "East,7,8,,,yes,,100,90,0,\n";
  std::string signals = "signal,track,at\nS1,West,1\nS2,A,2\nS3,B,3\nR1,B,2\nR2,A,1\n";
};

TEST_F(RouteCurves, TellWhetherTheSignalsAreFarEnoughApart) {
  const Json first = route("S1-S2");
  EXPECT_EQ(first["length_m"], 600);
  EXPECT_EQ(first["overlap_m"], 300);
  EXPECT_EQ(first["brake_m"], 412.5);
  EXPECT_EQ(first["spacing"], "enough");
  // A trip 94 m beyond the signal leaves 206 m = 2 v + v^2 / 2.
  EXPECT_EQ(first["release_kmh"], 66.2);
  const Json second = route("S2-S3");
  EXPECT_EQ(second["spacing"], "too short");
  EXPECT_EQ(second["entry_kmh"], 74.9);
  EXPECT_EQ(route("S3-East")["spacing"], "unknown");
  EXPECT_EQ(route("S3-Siding")["ends_at"], "buffer stop");
  EXPECT_EQ(curves_of_layout({"--strict"}).code, 1);
  EXPECT_THAT(curves_of_layout({"--csv"}).out,
              HasSubstr("\nS1-S2,600.0,300.0,90,412.5,66.2,412.5,90,enough\n"));
}

TEST_F(RouteCurves, TakeTheShortestBranchOfTheOverlap) {
  EXPECT_EQ(route("S2-S3")["overlap_m"], 100);
  EXPECT_EQ(route("S2-S3", {"--overlap", "250m"})["overlap_m"], 140);
  EXPECT_EQ(route("S2-S3", {"--overlap", "none"})["release_kmh"], 0);
  // C must be clear of a train that may overrun R3, which does not make it part of the overlap.
  signals += "R3,C,3\n";
  EXPECT_EQ(route("S1-S2")["overlap_m"], 300);
  scratch.write("control.csv",
                "route,signal,normal,reverse,clear\nHeld,S2,P,,B C D\nBare,S1,,,A\n");
  EXPECT_EQ(route("Held")["overlap_m"], 300);
  EXPECT_EQ(route("Bare")["overlap_m"], 0);
}

TEST_F(RouteCurves, FollowTheProfileInTheirOwnDirection) {
  track = replaced(track, "600,90,0,", "600,90,20,500@0 100@20");
  const double downhill = 1 - 9.81 * 20 / 1020;
  EXPECT_EQ(route("S1-S2")["brake_m"], 412.5);  // The rear never comes onto the rise.
  // The rear leaves the descent 300 m before R2, which has no overlap.
  EXPECT_NEAR(route("R1-R2")["brake_m"].get<double>(), 300 + 12.5 / downhill + 150, 0.01);
  track = replaced(track, "500@0", "400@0");
  EXPECT_THAT(curves_of_layout({}).err, HasSubstr("column 'profile': it adds up to 500 m"));
}

TEST_F(RouteCurves, BrakeForALowerLimitOnTheWay) {
  track = replaced(track, "300,90", "300,36");
  const Json found = route("S2-S3");
  EXPECT_EQ(found["speed_kmh"], 36);
  EXPECT_EQ(found["spacing"], "enough");
  EXPECT_NEAR(found["brake_m"].get<double>(), 300 + (625 - 43.5 * 43.5 / 3.6 / 3.6) / 2 + 150,
              0.01);
}

TEST_F(RouteCurves, SayWhatTheLayoutLacks) {
  const std::string whole = track;
  track = replaced(whole, "600,90,0,", "600,,,");
  EXPECT_THAT(route("S1-S2")["assumed"].dump(),
              AllOf(HasSubstr("A has no gradient"), HasSubstr("taken to allow 180 km/h")));
  track = replaced(whole, "600,90", ",90");
  EXPECT_THAT(curves_of_layout({}).err, HasSubstr("column 'length': A has none"));
  track = replaced(whole, "600,90,0", "600,90,-120");
  EXPECT_THAT(curves_of_layout({}).err,
              HasSubstr("track.csv:3:21: error: route S1-S2: the emergency brake cannot hold"));
  EXPECT_THAT(curves_of_layout({"--only", "S1-S3"}).err, HasSubstr("did you mean"));
}

TEST_F(RouteCurves, GoFromRailmlToAPageForEachRoute) {
  const std::string file =
      scratch.write("line.xml", R"(<railml version="2.2"><infrastructure id="i">
    <tracks><track id="t"><trackTopology>
      <trackBegin id="b" pos="0"><openEnd id="w"/></trackBegin>
      <trackEnd id="e" pos="3000"><openEnd id="o"/></trackEnd></trackTopology>
    <trackElements><gradientChanges>
      <gradientChange id="g1" pos="0" slope="12"/><gradientChange id="g2" pos="1400" slope="-10"/>
    </gradientChanges><speedChanges><speedChange id="v" pos="0" dir="up" vMax="100"/>
      <speedChange id="w" pos="2000" dir="down" vMax="40"/><speedChange id="x" pos="2600" dir="up" vMax="60"/>
    </speedChanges>
    </trackElements><ocsElements><signals>
      <signal id="A" pos="1000" dir="up" type="main"/><signal id="B" pos="2000" dir="up" type="main"/>
    </signals><trainDetectionElements><trainDetector id="d1" pos="1000"/>
      <trainDetector id="d2" pos="2000"/><trainDetector id="d3" pos="2200"/>
    </trainDetectionElements></ocsElements></track></tracks></infrastructure></railml>)");
  const std::string layout = scratch.path("line");
  ASSERT_EQ(run({"import", file, "--out", layout}).code, 0);
  EXPECT_THAT(contents(layout + "/track.csv"), HasSubstr("400@12 600@-10"));
  EXPECT_THAT(contents(layout + "/track.csv"), HasSubstr("400@100 400@60"));
  const Json routes =
      curves(gamma_case(), {"--layout", layout, "--json", "--html", scratch.path("page.html")})
          .json()["routes"];
  ASSERT_EQ(routes.size(), 2);
  EXPECT_EQ(routes[0]["speed_kmh"], 100);  // The 40 km/h are for the other direction.
  EXPECT_EQ(routes[1]["curves"]["targets"][1]["d_target"], 600);
  const double speed = 100 / 3.6;
  EXPECT_NEAR(routes[0]["brake_m"].get<double>(),
              speed * speed / (2 * (1 - 9.81 * 10 / 1020)) + 4 * speed, 0.01);
  for (const char* part : {"Route A-B", "id=\"route-2\"", "class=\"ground\""})
    EXPECT_THAT(contents(scratch.path("page.html")), HasSubstr(part));
}

}  // namespace
}  // namespace railproof::testing
