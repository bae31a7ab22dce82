#include "harness.h"

namespace railproof::testing {
namespace {

TEST(SimulateCommand, GivesTheSameRunForTheSameSeed) {
  const auto simulated = [](const std::string& seed) {
    return run({"simulate", project_file("specs/rbc/rbc.rail"), "--json", "--steps", "12", "--size",
                "Train=3", "--seed", seed})
        .json()["run"];
  };
  const Json first = simulated("1");
  EXPECT_EQ(first.size(), 13);
  EXPECT_EQ(first[0]["state"]["spd"].size(), 3);
  EXPECT_EQ(simulated("1"), first);
  EXPECT_NE(simulated("2"), first);
}

TEST(SimulateCommand, SaysWhyARunEndsEarly) {
  const Scratch scratch;
  const std::string counting_up =
      "sort S  var n: int  init start: n = 0  transition up { require n < 3  n := n + 1 }\n";
  EXPECT_THAT(run({"simulate", scratch.write("a.rail", counting_up)}).err,
              HasSubstr("no further step"));
  EXPECT_THAT(run({"simulate", scratch.write("b.rail", counting_up + "safety low: n < 2")}).out,
              ::testing::EndsWith("Then low is broken: n >= 2: n is 2\n"));
  const std::string single =
      scratch.write("c.rail", counting_up + "axiom one: forall x, y: S. x = y");
  EXPECT_EQ(run({"simulate", single}).code, 0);
  EXPECT_EQ(run({"simulate", single, "--size", "S=2"}).code, 3);
  EXPECT_THAT(run({"simulate", single, "--size", "T=2"}).err, HasSubstr("there is no sort 'T'"));
}

}  // namespace
}  // namespace railproof::testing
