#include "locality/matching.h"

#include "harness.h"

namespace railproof::testing {
namespace {

const char* const declarations = R"(
  sort Node
  const a, b, c: Node
  const next(Node): Node?
  const weight(Node), height(Node): int
  const linked(Node, Node): bool
)";

// The terms that each matching instance puts for the variables.
std::vector<std::string> matches(const std::string& clause, const std::string& ground,
                                 std::size_t most = 8) {
  const Schema schema = schemas_of({{"", formula(declarations, clause)}}).at(0);
  const std::vector<Term> present = applications_in({formula(declarations, ground)});
  return mapped(matching_instances(schema, present, most), [](const Instance& instance) {
    std::string names;
    for (const Term term : instance.terms) names += term.symbol().name();
    return names;
  });
}

using ::testing::ElementsAre;
using ::testing::IsEmpty;
using ::testing::UnorderedElementsAre;

TEST(Matching, NeedsEveryFunctionOfAVariable) {
  EXPECT_THAT(matches("forall n: Node. weight(n) < height(n)",
                      "weight(a) + weight(b) = height(b) + height(c)"),
              ElementsAre("b"));
}

TEST(Matching, LooksNoDeeperThanOneFunction) {
  EXPECT_THAT(matches("forall n: Node. next(n) != null -> weight(next(n)) > 0", "next(a) = b"),
              ElementsAre("a"));
}

TEST(Matching, BindsAVariableToOneTermThroughout) {
  EXPECT_THAT(matches("forall m, n: Node. linked(m, n) -> weight(n) > 0",
                      "linked(a, b) and linked(b, c) and linked(c, b) and weight(b) = 0"),
              UnorderedElementsAre("ab", "cb"));
}

TEST(Matching, GivesNothingForAVariableBelowNoFunction) {
  EXPECT_THAT(matches("forall m, n: Node. m = n or weight(n) > 0", "weight(a) = 0"), IsEmpty());
}

TEST(Matching, GivesNothingRatherThanTooMany) {
  const std::string clause = "forall m, n: Node. weight(m) <= weight(n)";
  EXPECT_EQ(matches(clause, "weight(a) < weight(b)", 4).size(), 4U);
  EXPECT_THAT(matches(clause, "weight(a) < weight(b)", 3), IsEmpty());
}

}  // namespace
}  // namespace railproof::testing
