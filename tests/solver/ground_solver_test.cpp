#include "solver/ground_solver.h"

#include "harness.h"
#include "solver/isolated_query.h"

namespace railproof::testing {
namespace {

const char* const reals = "const m, v, v1, v13: real";

Answer ground_answer(const std::string& text) {
  Context context;
  GroundSolver solver(context);
  solver.add(formula(reals, text));
  return solver.check(1'000'000);
}

TEST(GroundSolver, IsNotFooledByZ3sWrongUnsat) {
  // Scaled as well, so that no factor can take one of the values that are tried first.
  for (const std::string one : {"1", "49"}) {
    EXPECT_EQ(ground_answer("0 < m and 0 = " + one + " + v*v + v1*v1*(-1) and 0 = " + one +
                            " + v*v + v13*v13*(-1) and 0 = 1 + m*v13 + m*v1*(-1)"),
              Answer::Sat);
  }
}

TEST(GroundSolver, ProvesWhatNeedsNonlinearReasoning) {
  EXPECT_EQ(ground_answer("m*m + v*v < 2*m*v"), Answer::Unsat);
  EXPECT_EQ(ground_answer("m*m + v*v < 3*m*v and m > 7 and v > 7"), Answer::Sat);
}

TEST(GroundSolver, ReportsTheAssumptionsThatClash) {
  Context context;
  GroundSolver solver(context);
  const std::vector<Term> assumptions{formula(reals, "m > 1"), formula(reals, "v > 0"),
                                      formula(reals, "m < 0")};
  ASSERT_EQ(solver.check(100'000, assumptions), Answer::Unsat);
  EXPECT_TRUE(solver.core() == without(assumptions, assumptions[1]));
  EXPECT_EQ(solver.check(100'000), Answer::Sat);
}

TEST(IsolatedQuery, GivesUpAtTheDeadlineAndCanGoOn) {
  const Term hard = formula("const a, b, c: int", "a^3 + b^3 + c^3 = 114");
  Context context;
  context.stop_after(0.2);
  EXPECT_EQ(ask_isolated(context, Configuration::Nlsat, 2'000'000'000, {hard}).answer,
            Answer::Unknown);
  context.stop_after(60);
  EXPECT_EQ(
      ask_isolated(context, Configuration::Nlsat, 100'000, {formula(reals, "m*m < 0")}).answer,
      Answer::Unsat);
}

}  // namespace
}  // namespace railproof::testing
