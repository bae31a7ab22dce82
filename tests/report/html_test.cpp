#include "harness.h"
#include "support/text.h"

namespace railproof::testing {
namespace {

using ::testing::ContainsRegex;

// Runs the command, opens its page in Chromium, and gives what step_through.js reports.
std::string opened(std::vector<std::string> command) {
  const Scratch scratch;
  append(command, std::vector<std::string>{"--html", scratch.path("report.html")});
  const Outcome outcome = run(command);
  EXPECT_LT(outcome.code, 2) << outcome.err;
  const std::string watched =
      replaced(contents(scratch.path("report.html")), "<body>",
               "<body><script>scriptErrors = []; onerror = m => scriptErrors.push(m)</script>");
  const std::string page = scratch.write(
      "watched.html",
      watched + "<script>" + contents(project_file("tests/report/step_through.js")) + "</script>");
  const std::string dom = shell(
      "timeout 120 chromium --headless --no-sandbox --disable-gpu --no-first-run "
      "--disable-background-networking --host-resolver-rules='MAP * ~NOTFOUND' "
      "--window-size=1400,900 --user-data-dir=" +
      scratch.path("profile") + " --dump-dom file://" + page);
  const std::size_t start = dom.find("<title>");
  return start == std::string::npos ? dom : dom.substr(start + 7, dom.find("</title>") - start - 7);
}

std::string copy_with(const Scratch& scratch, const std::string& spec, const std::string& file,
                      const std::string& old, const std::string& replacement) {
  fs::copy(project_file("specs/" + spec), scratch.path(spec));
  return scratch.write(spec + "/" + file,
                       replaced(contents(scratch.path(spec + "/" + file)), old, replacement));
}

class Browser : public ::testing::Test {
 protected:
  void SetUp() override {
    if (shell("command -v chromium").empty()) GTEST_SKIP() << "Chromium is not installed";
  }
};

TEST_F(Browser, StepsThroughEachKindOfRun) {
  const Scratch scratch;
  copy_with(scratch, "langley", "release.csv", "P305,R26B,URG", "P305,R26B,DRK");
  copy_with(scratch, "hoorn", "hoorn.vlc", "72_64_SET & 73_N & 69_N", "72_64_SET & 69_N");
  copy_with(scratch, "switch-boxes", "domain.rail", "require forall u: Train. not on(u, y)", "");
  const std::string motion =
      scratch.write("stop.kyx",
                    "ArchiveEntry \"<img src=x>\" ProgramVariables Real x, v; End.\n"
                    "Problem x = 0 & v = 2 -> [{x' = v, v' = -1 & v >= 0}] x <= 1 End. End.");
  const auto steps_of = [&](const std::vector<std::string>& inputs) {
    return opened(concatenated(std::vector<std::string>{"check"}, inputs));
  };
  EXPECT_EQ(steps_of({scratch.path("langley"), "--only", "derailment"}),
            "stepped through 8 in 2 pictures");
  EXPECT_THAT(
      steps_of({scratch.path("hoorn/hoorn.vlc"), scratch.path("switch-boxes/domain.rail"), motion}),
      ContainsRegex("^stepped through (9|1[0-9]) in 4 pictures"));
  EXPECT_EQ(
      steps_of({project_file("specs/rbc/attempt-safety.rail"), "--depth", "0"}),
      "stepped through 3 in 2 pictures");  // The step, and the state in which another may block.
}

TEST_F(Browser, ShowsALineInEachExpectedState) {
  // Two expected states with their legend, and the picture to step through with its own.
  EXPECT_EQ(opened({"check", project_file("tests/cases/runs/long-scenario.rail")}),
            "stepped through 13 in 5 pictures");
}

TEST_F(Browser, ShowsLinearTracksAndBrakingCurves) {
  EXPECT_EQ(opened({"decompose", project_file("specs/junction")}),
            "stepped through 4 in 1 pictures");
  EXPECT_EQ(opened({"braking", "--speed", "60mph", "--deceleration", "0.136m/s2", "--length",
                    "5531ft", "--acceleration", "5mph/min", "--cycle", "100ms"}),
            "stepped through 0 in 1 pictures");
}

TEST(Reports, DrawSectionsInTheirOrderAndColourWithTheirTrains) {
  const Scratch scratch;
  run({"check", project_file("tests/cases/runs/long-scenario.rail"), "--html",
       scratch.path("r.html")});
  const std::string page = contents(scratch.path("r.html"));
  const std::size_t start = page.find("<figure>");
  const std::string first = page.substr(start, page.find("</figure>") - start);
  EXPECT_THAT(first, ContainsRegex("After step 4.*state0.*West Clear.*state1.*Bridge Taken.*"
                                   "state0.*Tunnel Clear.*state0.*East Clear"));
  // The train is on the second of the sections, and on no other.
  EXPECT_THAT(first,
              ContainsRegex(
                  "<rect x=\"1[0-9][0-9][.0-9]*\"[^>]* width=\"[89][0-9][.0-9]*\"[^>]*\"train\""));
}

TEST(Reports, KeepMarkupInANameAsTextAndFilesInTheirFolder) {
  const Scratch scratch;
  const std::string name = "../<b>&'|(assert)\\";
  for (const char* table : {"track", "signals", "control", "release"}) {
    const std::string text = contents(project_file(std::string("specs/station/") + table + ".csv"));
    scratch.write(std::string("plan/") + table + ".csv",
                  replaced_all(replaced_all(text, "R12,AF", "R12,AD"), "AE", name));
  }
  const Outcome outcome =
      run({"check", scratch.path("plan"), "--html", scratch.path("out/r.html"), "--junit",
           scratch.path("out/r.xml"), "--evidence", scratch.path("out/evidence")});
  EXPECT_THAT(outcome.out, HasSubstr("runs through P102 on " + name));
  for (const char* file : {"out/r.html", "out/r.xml"}) {
    EXPECT_THAT(contents(scratch.path(file)), HasSubstr("../&#60;b&#62;&#38;"));
    EXPECT_THAT(contents(scratch.path(file)), ::testing::Not(HasSubstr("../<b>")));
  }
  EXPECT_EQ(shell("ls " + scratch.path("out")), "evidence\nr.html\nr.xml\n");
  EXPECT_THAT(shell(project_file("scripts/recheck").string() + " " + scratch.path("out/evidence")),
              HasSubstr("0 contradicted, 0 altered, 0 open"));
  EXPECT_THAT(shell("python3 -c \"import sys, xml.etree.ElementTree as X; "
                    "print(X.parse(sys.argv[1]).find('*').attrib)\" " +
                    scratch.path("out/r.xml")),
              HasSubstr("'tests': '3', 'failures': '2', 'errors': '0'"));
}

TEST(Reports, OverwriteOnlyReports) {
  const Scratch scratch;
  const std::string notes = scratch.write("mine/notes.txt", "mine");
  for (const char* option : {"--html", "--junit", "--evidence"}) {
    const auto write_to = [&](const std::string& path) {
      return run({"check", project_file("specs/station"), option, path}).code;
    };
    EXPECT_EQ(write_to(notes), 2);
    EXPECT_EQ(write_to(scratch.path("mine")), 2);
    EXPECT_EQ(write_to(scratch.path(option + 2)), 0);
    EXPECT_EQ(write_to(scratch.path(option + 2)), 0);
  }
  EXPECT_EQ(
      run({"check", project_file("specs/station"), "--evidence", scratch.path("evidence/")}).code,
      0);
  EXPECT_TRUE(fs::exists(scratch.path("evidence/manifest.json")));
  EXPECT_EQ(contents(notes), "mine");
}

TEST(Reports, MeetTheirSchema) {
  const Scratch scratch;
  copy_with(scratch, "station", "release.csv", "R12,AF", "R12,AD");
  copy_with(scratch, "hoorn", "hoorn.vlc", "& ~73_R & 73A_TR_DI", "& ~73_R");
  const std::string cases = project_file("tests/cases");
  const std::string lines =
      run({"check", "--json", "--depth", "0", scratch.path(), cases + "/components/counters.rail",
           cases + "/warnings/effects.rail", cases + "/hybrid/diamond.kyx",
           project_file("specs/rbc/attempt-safety.rail")})
          .out;
  const std::string validator =
      scratch.write("validate.py",
                    "import json, sys, jsonschema\nschema = json.load(open(sys.argv[1]))\n"
                    "print(len([jsonschema.validate(json.loads(l), schema) for l in sys.stdin]))");
  EXPECT_EQ(shell("/usr/bin/python3 " + validator + " " +
                  project_file("docs/report.schema.json").string() + " <" +
                  scratch.write("lines", lines)),
            "6\n");
}

}  // namespace
}  // namespace railproof::testing
