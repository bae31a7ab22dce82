#include "logic/sentence.h"

#include <fmt/core.h>

#include <random>

#include "harness.h"
#include "solver/quantified_query.h"
#include "support/diagnostic.h"

namespace railproof::testing {
namespace {

bool decided(const std::string& text) { return sentence_holds(formula("", text)); }

TEST(Sentence, DecidesRealPolynomials) {
  EXPECT_TRUE(decided("exists x: real. x * x = 2"));
  EXPECT_FALSE(decided("exists x: real. x * x = -2"));
  EXPECT_TRUE(decided("forall x, y: real. x * x + y * y >= 2 * x * y"));
  EXPECT_FALSE(decided("forall x, y: real. x * x + y * y > 2 * x * y"));
  EXPECT_TRUE(decided("forall x: real. x != 0 -> exists y: real. x * y = 1"));
  EXPECT_FALSE(decided("forall x: real. exists y: real. x * y = 1"));
  EXPECT_TRUE(decided("exists x, y: real. x * x = 2 and y * y = x"));
  EXPECT_FALSE(decided("forall x: real. x > 0 -> 1 / x < 1000"));
}

TEST(Sentence, KnowsTheGapsBetweenIntegers) {
  EXPECT_FALSE(decided("exists i: int. 2 * i = 1"));
  EXPECT_TRUE(decided("forall i, j: int. i < j -> i + 1 <= j"));
  EXPECT_FALSE(decided("forall i, j: int. i < j -> exists k: int. i < k < j"));
  EXPECT_THROW(decided("forall i: int. exists j: int. i = 2 * j or i = 2 * j + 1"), LimitExceeded);
}

TEST(Sentence, AgreesWithZ3OnRandomLinearSentences) {
  std::mt19937 random(1);
  const auto pick = [&](std::vector<std::string> options) {
    return options[random() % options.size()];
  };
  const auto atom = [&] {
    const auto side = [&] {
      return pick({"x", "y", "x + 1", "y - 2", "0", "3", "abs(x)", "min(y, 1)", "-y"});
    };
    const std::string left = side();
    const std::string relation = pick({"<", "<=", "=", "!="});
    return fmt::format("{} {} {}", left, relation, side());
  };
  Context context;
  int compared = 0;
  for (int round = 0; round < 60; ++round) {
    const std::string sort = pick({"int", "real"});
    const std::vector<std::string> parts{pick({"forall", "exists"}), pick({"forall", "exists"}),
                                         atom(), atom(), atom()};
    const std::string text = fmt::format("{1} x: {0}. {2} y: {0}. {3} and {4} or {5}", sort,
                                         parts[0], parts[1], parts[2], parts[3], parts[4]);
    const Answer answer = ask_quantifier_engine(context, {formula("", text)}, 100'000).answer;
    if (answer == Answer::Unknown) continue;
    EXPECT_EQ(decided(text), answer == Answer::Sat) << text;
    ++compared;
  }
  EXPECT_GT(compared, 40);
}

}  // namespace
}  // namespace railproof::testing
