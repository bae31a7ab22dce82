#include "solver/ground_solver.h"

#include <fmt/core.h>

#include <random>

#include "harness.h"
#include "logic/build.h"
#include "solver/isolated_query.h"
#include "solver/symmetry.h"
#include "solver/weakenings.h"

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

std::vector<Term> facts(const std::string& text) {
  return conjuncts(formula("const x, e, v, b: real const f(real): real", text));
}

TEST(Symmetry, FixesAnOriginAndTheUnits) {
  EXPECT_EQ(without_loss_of_generality(facts("0 < v and 0 < b and 2*b*(e - x) < v*v")).size(), 3);
  // A number ties down a unit, and only what is positive can be taken as 1.
  EXPECT_EQ(without_loss_of_generality(facts("0 < v and 0 < b and 2*(e - x) < v*v + b + 1")).size(),
            1);
  EXPECT_EQ(without_loss_of_generality(facts("b*b < v*v")).size(), 0);
  EXPECT_EQ(without_loss_of_generality(facts("0 < v and v*v < f(v)*f(v)")).size(), 0);
}

TEST(Symmetry, KeepsTheAnswerOfRandomProblems) {
  const std::vector<std::string> lengths{"x - e",         "e - x", "x", "v*v/b", "2*(x - e)",
                                         "v*v/b + x - e", "0",     "1", "f(x)",  "v"};
  const std::vector<std::string> relations{"<", "<=", "=", "!="};
  std::mt19937 random;
  const auto pick = [&](const auto& options) { return options[random() % options.size()]; };
  Context context;
  std::map<Answer, int> reduced;
  for (int round = 0; round < (is_thorough() ? 3000 : 150); ++round) {
    std::string text = round % 4 == 0 ? "0 < b" : "0 < b and 0 < v";
    for (int i = 0; i < 3; ++i) {
      const std::string left = pick(lengths);
      const std::string relation = pick(relations);
      text += fmt::format(" and {} {} {}", left, relation, pick(lengths));
    }
    const std::vector<Term> problem = facts(text);
    const Answer plain = ask_isolated(context, Configuration::Nlsat, 100'000, problem).answer;
    const Answer fixed =
        ask_isolated(context, Configuration::NlsatReduced, 100'000, problem).answer;
    if (plain == Answer::Unknown || fixed == Answer::Unknown) continue;
    EXPECT_EQ(plain, fixed) << text;
    if (!without_loss_of_generality(problem).empty()) ++reduced[plain];
  }
  EXPECT_GT(reduced[Answer::Sat], 5);
  EXPECT_GT(reduced[Answer::Unsat], 5);
}

TEST(Essence, KeepsSignsAndDropsOtherBoundsAndUnknowns) {
  EXPECT_TRUE(essence_of(facts("v*v < b and 1000 < b and v < 7 and -1 < v and x < e")) ==
              facts("v*v < b and 0 < b"));
}

}  // namespace
}  // namespace railproof::testing
