#include "harness.h"

namespace railproof::testing {
namespace {

// The text without what lies from `first` up to `next`.
std::string cut(const std::string& text, const std::string& first, const std::string& next) {
  return text.substr(0, text.find(first)) + text.substr(text.find(next));
}

/// Infers, and checks that the output is needed and completes the proof. Returns it.
std::string completed(const std::string& name, const std::string& text,
                      const std::vector<std::string>& options = {}) {
  const Scratch scratch;
  const std::string file = scratch.write(name, text);
  const Outcome inferred =
      run(concatenated(std::vector<std::string>{"infer", file, "--timeout", "500"}, options));
  EXPECT_EQ(inferred.code, 0) << inferred.err;
  EXPECT_NE(inferred.out, "");
  EXPECT_EQ(run({"check", scratch.write(name, text + inferred.out)}).code, 0) << inferred.out;
  return inferred.out;
}

TEST(InferCommand, FindsTheLemmasOfTheRbcInItsOwnWords) {
  const std::string lemmas =
      completed("rbc.rail", contents(project_file("specs/rbc/attempt-initial.rail")));
  EXPECT_THAT(lemmas, HasSubstr("next_pos(t) + bd(spd(t)) < length(segm(t))"));
  EXPECT_LE(std::ranges::count(lemmas, '\n'), 4);
}

TEST(InferCommand, ComparesTheClocksOfTwoProcesses) {
  const std::string model = contents(project_file("tests/data/inference/fischer.rail"));
  EXPECT_THAT(completed("fischer.rail", model), HasSubstr("clock_within_clock"));
  const Scratch scratch;
  const std::string open = scratch.write("open.rail", replaced(model, "axiom margin: a <= b", ""));
  const Outcome constrained = run({"constrain", open, "--for", "a,b"});
  EXPECT_EQ(constrained.code, 0) << constrained.err;
  EXPECT_THAT(constrained.out, HasSubstr("constraint_1: a <= b"));
}

TEST(InferCommand, SaysThatAGuardHasAWitness) {
  const std::string model = R"(
    sort Train, Box, Route
    const passes(Route, Box): bool
    axiom routes_meet: forall r, q: Route. exists b: Box. passes(r, b) and passes(q, b)
    var promised(Box): Train? = null
    var may_go(Train): bool = false
    transition promise(b: Box, t: Train) { require promised(b) = null  promised(b) := t }
    transition start(t: Train, r: Route) {
      require forall b: Box. passes(r, b) -> promised(b) = t
      may_go(t) := true
    }
    safety alone: forall t, u: Train. may_go(t) and may_go(u) -> t = u
  )";
  EXPECT_THAT(completed("boxes.rail", model), HasSubstr("exists"));
  const Scratch scratch;
  const std::string twin = replaced(model, "require promised(b) = null", "");
  EXPECT_EQ(run({"infer", scratch.write("twin.rail", twin)}).code, 1);
}

TEST(InferCommand, TakesAGuardInTheLimit) {
  const std::string model = R"(
    const b, top, cycle, end: real  axiom physical: b > 0 and top > 0 and cycle > 0 and end > 0
    var x, v: real = 0
    transition drive(a, time: real) {
      require a <= top and 0 <= time <= cycle and v + a * time >= 0
      require a = -b or (v + top * cycle)^2 <= 2 * b * (end - x - v * cycle - top * cycle^2 / 2)
      x := x + v * time + a * time^2 / 2  v := let w = v in w + a * time
    }
    safety stops: x <= end
  )";
  EXPECT_THAT(completed("train.rail", model), HasSubstr("v^2 <= 2 * b * (end - x)"));
}

TEST(InferCommand, IsTriedBrieflyByCheckWhichKeepsItsVerdict) {
  const Scratch scratch;
  const Outcome outcome = run({"check", scratch.write("ahead.rail", R"(
    var sent, seen, done: int = 0
    transition send { sent := sent + 1 }
    transition see { seen := sent }
    transition finish { done := seen }
    safety in_order: done <= sent
  )")});
  EXPECT_EQ(outcome.code, 1);
  EXPECT_THAT(outcome.out, HasSubstr("not-inductive"));
  EXPECT_THAT(outcome.out, HasSubstr("invariant seen_within_sent: seen <= sent"));
}

TEST(InferCommand, WritesMypyvyForMypyvy) {
  const std::string model = contents(project_file("tests/cases/pyv/token.pyv"));
  EXPECT_THAT(completed("m.pyv", cut(model, "invariant [covered]", "sat trace")),
              StartsWith("invariant [inferred_1] forall D"));
  completed("m.pyv", model, {"--ignore-invariants"});
}

TEST(InferCommand, AlsoMakesTheTransitionsDefined) {
  completed("held.rail", R"(
    sort S  const weight(S): int  var held: S?  var busy: bool  var load: int
    axiom heavy: forall s: S. weight(s) > 0
    init start: not busy and load = 0
    transition take(s: S) { held := s  busy := true }
    transition weigh { require busy  load := weight(held) }
    safety no_lift: load >= 0
  )");
}

TEST(InferCommand, ShowsTheRunIfTheDesignIsWrong) {
  const Scratch scratch;
  const std::string model = contents(project_file("tests/cases/pyv/token.pyv"));
  const Outcome outcome =
      run({"infer", "--ignore-invariants",
           scratch.write("m.pyv", replaced(model, "holds(d) & !on_line(d)", "holds(d)"))});
  EXPECT_EQ(outcome.code, 1);
  EXPECT_EQ(outcome.out, "");
  EXPECT_THAT(outcome.err, HasSubstr("violated: alone"));
}

}  // namespace
}  // namespace railproof::testing
