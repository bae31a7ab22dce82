#include "harness.h"
#include "support/files.h"

namespace railproof::testing {
namespace {

std::string rechecked(const std::string& folder, const std::string& solver = "cvc5") {
  return shell(project_file("scripts/recheck").string() + " --solver " + solver + " " + folder +
               "; echo exit $?");
}

TEST(Evidence, IsConfirmedByAnotherSolver) {
  const Scratch scratch;
  const std::string specs = project_file("specs");
  ASSERT_EQ(run({"check", "--evidence", scratch.path("e"), specs + "/rbc/rbc.rail",
                 specs + "/langley", specs + "/hoorn/hoorn.vlc"})
                .code,
            0);
  EXPECT_THAT(rechecked(scratch.path("e")), HasSubstr("0 contradicted, 0 altered, 0 open\nexit 0"));
}

TEST(Evidence, OfNonlinearProofsIsConfirmedByYices) {
  const fs::path yices = project_file("build/yices/bin/yices-smt2");
  if (!fs::exists(yices)) GTEST_SKIP() << "Yices is not installed";
  const Scratch scratch;
  ASSERT_EQ(run({"check", "--evidence", scratch.path("e"),
                 project_file("specs/braking/air-brakes.kyx"), "--only", "Theorem 1"})
                .code,
            0);
  EXPECT_THAT(rechecked(scratch.path("e"), yices),
              HasSubstr("0 contradicted, 0 altered, 0 open\nexit 0"));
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

}  // namespace
}  // namespace railproof::testing
