#include "harness.h"
#include "system/premises.h"
#include "system/trace.h"

namespace railproof::testing {
namespace {

TEST(Replay, RejectsEveryWayInWhichARunCanBeWrong) {
  const System system = spec(R"(
    const limit: int  var x, y: int  axiom small: limit < 5  init start: x = 0
    transition add(n: int) { require n <= limit  x := x + n }
    safety low: x < 2)");
  const auto state = [&](long limit, long x, long y) {
    Structure structure;
    structure.functions[system.constants[0]].table[{}] = Number(limit);
    structure.functions[system.variables[0]].table[{}] = Number(x);
    structure.functions[system.variables[1]].table[{}] = Number(y);
    return structure;
  };
  const auto accepted = [&](const Structure& before, long n, const Structure& after) {
    const Trace trace{{before, after}, {{system.transitions.data(), {Number(n)}}}};
    return replays(trace, system, premises_of(system.initial), system.properties[0]);
  };
  EXPECT_TRUE(accepted(state(3, 0, 7), 2, state(3, 2, 7)));
  EXPECT_FALSE(accepted(state(9, 0, 7), 2, state(9, 2, 7))) << "an axiom";
  EXPECT_FALSE(accepted(state(3, 1, 7), 2, state(3, 3, 7))) << "the initial condition";
  EXPECT_FALSE(accepted(state(1, 0, 7), 2, state(1, 2, 7))) << "the guard";
  EXPECT_FALSE(accepted(state(3, 0, 7), 2, state(3, 3, 7))) << "the update";
  EXPECT_FALSE(accepted(state(3, 0, 7), 2, state(3, 2, 8))) << "a variable that is not assigned";
  EXPECT_FALSE(accepted(state(3, 0, 7), 2, state(4, 2, 7))) << "a constant";
  EXPECT_FALSE(accepted(state(3, 0, 7), 1, state(3, 1, 7))) << "the property still holds";
}

}  // namespace
}  // namespace railproof::testing
