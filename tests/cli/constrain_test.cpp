#include "harness.h"

namespace railproof::testing {
namespace {

/// Takes an axiom out of a spec, and checks that `constrain` finds a condition that does its work
/// and is no stronger.
void expect_recovered(const std::string& text, const std::string& axiom,
                      const std::string& parameters) {
  const Scratch scratch;
  const std::string open = replaced(text, axiom, "");
  const Outcome outcome = run({"constrain", scratch.write("open.rail", open), "--for", parameters});
  ASSERT_EQ(outcome.code, 0) << outcome.err;
  EXPECT_THAT(outcome.out, HasSubstr("; proved necessary"));
  EXPECT_EQ(run({"check", scratch.write("closed.rail", open + outcome.out)}).code, 0)
      << outcome.out;
  const std::string as_claim = replaced(outcome.out, "axiom constraint_1", "safety constraint_1");
  EXPECT_EQ(
      run({"check", "--only", "constraint_1", scratch.write("implied.rail", text + as_claim)}).code,
      0)
      << as_claim;
}

TEST(ConstrainCommand, RecoversTheMarginOfTheRbc) {
  expect_recovered(contents(project_file("specs/rbc/rbc.rail")),
                   "axiom margin: d >= bd(gmax) + gmax * dt", "d,gmax,dt,decmax,bd");
}

TEST(ConstrainCommand, RecoversTheAlarmDistance) {
  expect_recovered(contents(project_file("specs/moving-block/moving-block.rail")),
                   "axiom early_alarm: alarm > (vmax - vmin) * dt", "alarm,dt,vmin,vmax");
}

const char* const tank = R"(
  const capacity, batch, trigger: int  var level: int
  axiom sizes: batch > 0 and trigger > 0
  axiom roomy: capacity >= trigger + batch - 1
  init empty: level = 0
  transition fill { require level < trigger  level := level + batch }
  safety no_spill: level <= capacity
)";

TEST(ConstrainCommand, IsExactOnIntegers) {
  expect_recovered(tank, "axiom roomy: capacity >= trigger + batch - 1", "capacity,batch,trigger");
}

TEST(ConstrainCommand, SaysWhenTheParametersCannotHelp) {
  const Scratch scratch;
  const std::string file =
      scratch.write("t.rail", replaced(tank, "axiom roomy: capacity >= trigger + batch - 1", ""));
  const Outcome outcome = run({"constrain", file, "--for", "batch"});
  EXPECT_NE(outcome.code, 0);
  EXPECT_EQ(outcome.out, "");
  EXPECT_THAT(outcome.err, HasSubstr("whatever values these parameters have"));
  EXPECT_EQ(run({"constrain", file, "--for", "level"}).code, 2);
}

TEST(ConstrainCommand, QuantifiesOverElements) {
  const Scratch scratch;
  const Outcome outcome = run({"constrain", "--for", "room,batch", scratch.write("t.rail", R"(
    sort Siding  const room(Siding), batch: real  var used(Siding): real
    axiom some: batch > 0
    init empty: forall s: Siding. used(s) = 0
    transition park(s: Siding) { require used(s) = 0  used(s) := batch }
    safety fits: forall s: Siding. used(s) <= room(s))")});
  EXPECT_EQ(outcome.code, 0) << outcome.err;
  EXPECT_THAT(outcome.out, HasSubstr("forall s: Siding. batch <= room(s)"));
}

}  // namespace
}  // namespace railproof::testing
