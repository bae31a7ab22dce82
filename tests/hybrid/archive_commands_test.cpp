#include "harness.h"

namespace railproof::testing {
namespace {

TEST(ArchiveCommands, ReduceWritesObligationsThatAnotherSolverAnswersAlike) {
  const Scratch scratch;
  const std::string archive = scratch.write(
      "a.kyx",
      "Theorem \"up\" Problem x >= 1 -> [{x := x^(1/2) + 1;}*@invariant(x >= 1)] x > 0 End. End.\n"
      "Theorem \"down\" Problem x >= 1 -> [{x' = -1}] x > 0 End. End.\n"
      "Theorem \"game\" Problem [{x := 1;}^@] x > 0 End. End.\n");
  const Outcome outcome = run({"reduce", archive, "--out", scratch.path("out")});
  ASSERT_EQ(outcome.code, 0) << outcome.err;
  EXPECT_THAT(outcome.out, ::testing::ContainsRegex("unsat +up/preserved-2"));
  EXPECT_THAT(outcome.err, HasSubstr("it has no obligations: the dual of a game"));
  EXPECT_EQ(shell("z3 " + scratch.path("out/up.preserved-2.1-quantified.smt2")), "unsat\n");
  EXPECT_EQ(shell("z3 " + scratch.path("out/down.claim-1.1-quantified.smt2")), "sat\n");
}

TEST(ArchiveCommands, ASecondRunWithTheCacheAsksTheSolverNothing) {
  const Scratch scratch;
  const auto queries = [&] {
    const Json report = run({"check", project_file("specs/braking/air-brakes.kyx"), "--only",
                             "Theorem 1", "--cache", scratch.path("cache"), "--stats", "--json"})
                            .json();
    EXPECT_EQ(report["verdict"], "proved");
    std::size_t solved = 0;
    for (const Json& phase : report["stats"])
      solved += phase["queries"].get<std::size_t>() - phase["cached"].get<std::size_t>();
    return solved;
  };
  EXPECT_GT(queries(), 0U);
  EXPECT_EQ(queries(), 0U);
}

}  // namespace
}  // namespace railproof::testing
