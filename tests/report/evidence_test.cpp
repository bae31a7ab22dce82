#include <fmt/core.h>

#include "harness.h"
#include "support/files.h"

namespace railproof::testing {
namespace {

std::string rechecked(const std::string& folder, const std::string& solver = "cvc5") {
  return shell(project_file("scripts/recheck").string() + " --solver " + solver + " " + folder +
               "; echo exit $?");
}

std::string evidence_input(const std::string& name) {
  return project_file("tests/data/evidence/" + name);
}

std::string with_the_checker(const std::string& script, const std::string& arguments) {
  return shell(fmt::format("PYTHONPATH={} python3 -B {} {} 2>&1", project_file("tools").string(),
                           project_file("tests/report/" + script).string(), arguments));
}

constexpr const char* all_confirmed = "0 contradicted, 0 altered, 0 open\nexit 0";

/// What `recheck -v` says of the evidence on one file.
std::string outcomes_on(const std::string& name, const std::string& text,
                        const std::vector<std::string>& options = {}) {
  const Scratch scratch;
  run(concatenated(
      std::vector<std::string>{"check", scratch.write(name, text), "--evidence", scratch.path("e")},
      options));
  return rechecked(scratch.path("e") + " -v");
}

TEST(Evidence, IsConfirmedByAnotherSolver) {
  const Scratch scratch;
  const std::string specs = project_file("specs");
  ASSERT_EQ(run({"check", "--evidence", scratch.path("e"), specs + "/rbc/line.rail",
                 specs + "/langley", specs + "/hoorn/hoorn.vlc"})
                .code,
            0);
  EXPECT_THAT(rechecked(scratch.path("e")), HasSubstr(all_confirmed));
}

TEST(Evidence, OfNonlinearProofsIsConfirmedByYices) {
  const fs::path yices = project_file("build/yices/bin/yices-smt2");
  if (!fs::exists(yices)) GTEST_SKIP() << "Yices is not installed";
  const Scratch scratch;
  ASSERT_EQ(run({"check", "--evidence", scratch.path("e"),
                 project_file("specs/braking/air-brakes.kyx"), "--only", "Theorem 1"})
                .code,
            0);
  EXPECT_THAT(rechecked(scratch.path("e"), yices), HasSubstr(all_confirmed));
  ASSERT_EQ(
      run({"check", "--evidence", scratch.path("rbc"), project_file("specs/rbc/rbc.rail")}).code,
      0);
  EXPECT_THAT(rechecked(scratch.path("rbc"), yices), HasSubstr(all_confirmed));
}

TEST(Evidence, GivesAwayATamperedQueryEvenWithItsHashMended) {
  const Scratch scratch;
  run({"check", project_file("specs/switch-boxes/domain.rail"), "--evidence", scratch.path("e")});
  const std::string manifest = contents(scratch.path("e/manifest.json"));
  const Json query = Json::parse(manifest)["inputs"][0]["queries"][0];
  const std::string weaker = "(set-logic ALL)\n(assert true)\n(check-sat)\n";
  scratch.write("e/" + query["file"].get<std::string>(), weaker);
  EXPECT_THAT(rechecked(scratch.path("e")), HasSubstr("0 contradicted, 1 altered, 0 open\nexit 1"));
  scratch.write("e/manifest.json", replaced(manifest, query["sha256"], sha256(weaker)));
  EXPECT_THAT(rechecked(scratch.path("e")), HasSubstr("1 contradicted, 0 altered, 0 open\nexit 1"));
}

TEST(Evidence, NoForgeryIsAccepted) {
  const Scratch scratch;
  const std::string latches = contents(project_file("tests/cases/vital/latches.vlc"));
  const std::string requirements = project_file("tests/data/latches.txt");
  fs::copy(project_file("specs/station"), scratch.path("plan"));
  scratch.write("plan/release.csv",
                replaced(contents(scratch.path("plan/release.csv")), "R12,AF", "R12,AD"));
  std::string arguments = is_thorough() ? "20" : "1";
  std::size_t count = 0;
  for (const std::vector<std::string>& input : std::vector<std::vector<std::string>>{
           {evidence_input("tokens.rail")},
           {evidence_input("digits.rail")},
           {evidence_input("failing.rail")},
           {evidence_input("braking.kyx")},
           {scratch.path("plan")},
           {scratch.write("sound.vlc", latches), "--requirements", requirements},
           {scratch.write("early.vlc", replaced(latches, "after 2", "after 1")), "--requirements",
            requirements}}) {
    const std::string folder = scratch.path(std::to_string(++count));
    run(concatenated(std::vector<std::string>{"check", "--evidence", folder}, input));
    arguments += " " + folder;
  }
  EXPECT_THAT(with_the_checker("forge_evidence.py", arguments),
              ::testing::MatchesRegex("tried [0-9]{3,} forgeries of [0-9]+ kinds\n"));
}

TEST(Evidence, IsCheckedWithTermsThatKeepTheirMeaning) {
  EXPECT_THAT(with_the_checker("random_terms.py", is_thorough() ? "50000" : "1000"),
              HasSubstr("these disagree: []"));
}

TEST(Evidence, IsCheckedInEasierFormsThatKeepTheirAnswer) {
  EXPECT_EQ(with_the_checker("reduce_algebra.py", is_thorough() ? "1000" : "50"),
            "the answers agree\n");
}

TEST(Evidence, IsOfTheInputsAsTheyWere) {
  const Scratch scratch;
  const std::string text = contents(evidence_input("counter.rail"));
  run({"check", scratch.write("s.rail", text), "--evidence", scratch.path("e")});
  scratch.write("s.rail", replaced(text, "n <= most", "n < most"));
  EXPECT_THAT(rechecked(scratch.path("e")), HasSubstr("1 altered, 0 open\nexit 1"));
  fs::remove(scratch.path("s.rail"));
  EXPECT_THAT(
      rechecked(scratch.path("e")),
      ::testing::AllOf(HasSubstr("s.rail, which is not at hand"), HasSubstr(all_confirmed)));
}

TEST(Evidence, OfFormatOneIsRecheckedWithANote) {
  EXPECT_THAT(rechecked(project_file("tests/formats/1/evidence")),
              ::testing::AllOf(HasSubstr("format 1 has no models, steps or exact runs"),
                               HasSubstr(std::string("4 confirmed, ") + all_confirmed)));
}

TEST(Evidence, ShowsThatThereIsNoRun) {
  const std::string failing = contents(evidence_input("failing.rail"));
  EXPECT_THAT(outcomes_on("s.rail", failing, {"--only", "behind"}),
              ::testing::AllOf(HasSubstr("confirmed: safety/behind"),
                               HasSubstr("confirmed: move/ahead"), HasSubstr(all_confirmed)));
  EXPECT_THAT(outcomes_on("s.rail", failing, {"--only", "standing"}),
              ::testing::AllOf(HasSubstr("confirmed: standing: cvc5"), HasSubstr(all_confirmed)));
  EXPECT_THAT(outcomes_on("s.pyv", contents(project_file("tests/cases/pyv/queries.pyv"))),
              HasSubstr(all_confirmed));
  EXPECT_THAT(outcomes_on("s.rail", "var x: int  init a: x > 0  init b: x < 0  safety s: x = 7"),
              ::testing::AllOf(HasSubstr("confirmed: consistent"), HasSubstr(all_confirmed)));
}

TEST(Evidence, HasRunsWithIrrationalAndUndefinedValues) {
  EXPECT_THAT(outcomes_on("s.rail", "var x: real  init a: x * x = 2  safety s: x < 1"),
              ::testing::AllOf(HasSubstr(": violated"), HasSubstr(all_confirmed)));
  EXPECT_THAT(outcomes_on("s.rail", "var x: real  transition t(d: real) { x := 1 / d }"),
              ::testing::AllOf(HasSubstr(": ill-defined"), HasSubstr(all_confirmed)));
  // These states hold only by what a function gives at null, or a quotient by zero.
  for (const char* spec :
       {"sort S  const p: S?  const f(S): bool  axiom a: f(p) and forall s: S. not f(s)",
        "const d: real  axiom a: d = 0 and 1 / d = 0",
        "var x: real  transition t(d, e: real) { require d = 0 and 1 / d <= 5  x := 1 / e }"})
    EXPECT_THAT(outcomes_on("s.rail", spec), HasSubstr(" 0 contradicted")) << spec;
}

TEST(Evidence, LeavesOpenWhatItDoesNotCover) {
  const Scratch scratch;
  run({"check", project_file("specs/station"), "--method", "finitisation", "--evidence",
       scratch.path("e")});
  EXPECT_THAT(rechecked(scratch.path("e")), HasSubstr("3 open\nexit 3"));
  EXPECT_THAT(outcomes_on("s.rail", "var x: int"),
              ::testing::AllOf(HasSubstr("nothing is claimed"), HasSubstr("exit 3")));
}

TEST(Evidence, KeepsApartTheObligationsOfAContractAndOfATransitionNamedLikeIt) {
  const std::string outcomes = outcomes_on("s.rail", R"(
      component A {
        var x: int = 0
        transition e(n: int) { assume go: n > 0  x := x + n }
        transition go { x := x + 1 }
        guarantee e: x >= 0
      }
      component B { transition e(n: int) { require n = 1 } })");
  EXPECT_THAT(outcomes,
              ::testing::AllOf(HasSubstr("confirmed: go/e:"), HasSubstr("confirmed: claim/go/e:"),
                               HasSubstr(all_confirmed)));
}

}  // namespace
}  // namespace railproof::testing
