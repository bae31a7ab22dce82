// Whatever could bear on a verdict is read, or is an error or a warning.

#include <fmt/core.h>

#include "harness.h"
#include "support/table.h"
#include "support/text.h"

namespace railproof::testing {
namespace {

std::vector<std::string> warnings_of(const Outcome& outcome) {
  std::vector<std::string> codes;
  const Json result = outcome.json();
  for (const Json& warning : result["warnings"]) codes.push_back(warning["code"]);
  return codes;
}

/// The station, with a release table that makes it unsafe and that each test stores in its own way.
class StationWithoutReleases : public ::testing::Test {
 protected:
  StationWithoutReleases() {
    fs::copy(project_file("specs/station"), scratch.path());
    fs::remove(scratch.path("release.csv"));
  }
  Outcome check() const { return run({"check", scratch.path(), "--json"}); }

  const std::string header = "point,route,track\n";
  const std::string rows = "P101,R10A,AC\nP101,R10B,BC\nP102,R112,AF\nP102,R12,AD\n";
  Scratch scratch;
};

TEST_F(StationWithoutReleases, IsViolatedOnceTheyAreRead) {
  scratch.write("release.csv", "Release table\n" + header + rows);
  EXPECT_EQ(check().json()["verdict"], "violated");
}

TEST_F(StationWithoutReleases, RefusesRowsAboveTheHeader) {
  for (const std::string& above : {rows, replaced_all(rows, ",", ";")}) {
    scratch.write("release.csv", above + header);
    EXPECT_THAT(check().err, HasSubstr("release.csv:1:1: error: this row looks like data"));
  }
  scratch.write("release.csv", "Issue 4,March\n" + header + rows);
  EXPECT_THAT(warnings_of(check()), ::testing::Contains("unread-row"));
}

TEST_F(StationWithoutReleases, RefusesTheTableUnderAnotherName) {
  for (const char* name :
       {"release_table.csv", "Sheet4.CSV", "release.txt", "release.csv.bak", "release.xlsx"}) {
    const std::string path = scratch.write(name, header + rows);
    EXPECT_THAT(check().err, HasSubstr("did you mean 'release'?")) << name;
    fs::remove(path);
  }
}

TEST_F(StationWithoutReleases, WarnsOfOtherTablesAndColumns) {
  scratch.write("release.csv", "point,route,track,unless,comment\nP101,R10A,AC,never,fine\n");
  scratch.write("rules.csv", "number,text\n1,Look both ways\n");
  EXPECT_THAT(warnings_of(check()), ::testing::IsSupersetOf({"unread-table", "unknown-column"}));
}

TEST(Workbook, IsRefusedIfItsFormulasHaveNoValues) {
  EXPECT_EQ(run({"check", project_file("tests/data/computed-formulas.xlsx")}).code, 1);
  EXPECT_THAT(run({"check", project_file("tests/data/uncomputed-formulas.xlsx")}).err,
              HasSubstr("has no value; recalculate"));
}

TEST(Trains, RefuseAnAmbiguousNumberInEveryColumn) {
  const Scratch scratch;
  const std::string header =
      "length [m];speed [km/h];deceleration [m/s2];acceleration [m/s2];cycle [ms]\n";
  for (const std::string& table :
       {header + "1.200;80;0,6;0,2;100", header + "1200;80;0,6;0,2; \"1.000\"",
        replaced_all(header + "1.200 m;80;0.6;0.2;100", ";", "\t"),
        replaced_all(header + "+100.200;80;\"0_6\";0.2;100", ";", ",")}) {
    const std::string path = scratch.write("trains.csv", replaced_all(table, "_", ","));
    EXPECT_THAT(run({"braking", path}).err, HasSubstr("could mark thousands")) << table;
  }
}

TEST(Csv, KeepsTextFromRunningAsAFormula) {
  const std::vector<std::string> texts{"=1+1", "@A", "-x", "+y,z", "'=q", "-1.5", "'plain"};
  const std::string line = csv_line(texts);
  EXPECT_EQ(line, "'=1+1,'@A,'-x,\"'+y,z\",''=q,-1.5,'plain\n");
  const Table table = read_table(make_source("t.csv", "a,b,c,d,e,f,g\n" + line), {"a", "b"});
  EXPECT_EQ(mapped(table.rows.at(0), &Cell::text), texts);
}

class SmallYard : public ::testing::Test {
 protected:
  Outcome check(const std::string& detector, const std::string& more_equations = "") const {
    scratch.write("signals.csv", "signal,track\nS,A\n");
    scratch.write("track.csv", fmt::format("track,from,to,detector\nA,a,b,\nB,b,c,{}\n", detector));
    return run({"check", "--json",
                scratch.write("p.vlc", "S_R_ACO = ~FREE\nS_GLFL_ACO = FALSE\n" + more_equations)});
  }

  Scratch scratch;
};

TEST_F(SmallYard, TakesADetectorOnlyAsAName) {
  EXPECT_EQ(check("FREE").code, 0);
  EXPECT_EQ(check("OTHER").code, 1);
  for (const char* text : {"TRUE", "X # ~X", "~S_R_ACO", "X // and so on", "FREE_J_1"})
    EXPECT_THAT(check(text).err, HasSubstr("cannot be the name of a variable")) << text;
  EXPECT_THAT(check("S_R_ACO").err, HasSubstr("would stand for both"));
}

TEST_F(SmallYard, FindsItsRequirementsInAnyCase) {
  scratch.write("requirements-new.txt", "never_true: FALSE\n");
  EXPECT_THAT(warnings_of(check("FREE")), ::testing::ElementsAre("unread-requirements"));
  scratch.write("Requirements.TXT", "never_true: FALSE\n");
  EXPECT_EQ(check("FREE").json()["verdict"], "violated");
}

class SpecOnNetwork : public ::testing::Test {
 protected:
  Json check(const std::string& clauses, const std::string& tracks) const {
    scratch.write("track.csv", "track,from,to,length\n" + tracks);
    const std::string path =
        scratch.write("spec.rail",
                      "sort Segment\nconst next(Segment): Segment?\nconst prev(Segment): Segment?\n"
                      "const length(Segment): real\nvar room(Segment): real\n"
                      "network Segment with next = next, prev = prev\n"
                      "safety roomy: forall s: Segment. room(s) >= 100\n" +
                          clauses);
    return run({"check", path, "--network", scratch.path(), "--json"}).json();
  }

  Scratch scratch;
};

TEST_F(SpecOnNetwork, NeedsAStartOnALongLineToo) {
  const auto line = [](int short_one) {
    std::string rows;
    for (int i = 1; i <= 30; ++i)
      rows += fmt::format("T{0},c{0},c{1},{2}\n", i, i + 1, i == short_one ? 5 : 500);
    return rows;
  };
  const std::string open =
      "init start: forall s: Segment. length(s) >= 100 and room(s) = length(s)";
  EXPECT_EQ(check(open, line(0))["verdict"], "proved");
  EXPECT_THAT(check(open, line(7)).dump(), HasSubstr("start at T7"));
  const std::string hidden =
      "init start: forall s: Segment. room(s) >= 100 and room(s) = length(s)";
  EXPECT_EQ(check(hidden, line(28))["verdict"], "vacuous");
}

// Two linear tracks cover the links of this crossing, and there are four ways over it.
TEST_F(SpecOnNetwork, ChecksAxiomsOnEveryWayThroughAJunction) {
  const std::string start = "init start: forall s: Segment. room(s) = 100\naxiom far: forall s";
  for (const char* axiom : {": Segment. prev(s) != null and next(s) != null -> length(prev(s)) + "
                            "length(next(s)) >= 500",
                            ", r: Segment. s != r -> length(s) + length(r) >= 500"}) {
    for (const auto& [a, b, d, e] : {std::array{100, 900, 100, 900}, std::array{100, 900, 900, 100},
                                     std::array{100, 900, 400, 900}}) {
      const Json result =
          check(start + axiom,
                fmt::format("A,a,m,{}\nB,b,m,{}\nC,m,n,900\nD,n,d,{}\nE,n,e,{}\n", a, b, d, e));
      EXPECT_EQ(result["verdict"], d == 400 ? "proved" : "violated") << axiom << d;
    }
  }
}

}  // namespace
}  // namespace railproof::testing
