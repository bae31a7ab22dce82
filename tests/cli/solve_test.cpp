#include "harness.h"

namespace railproof::testing {
namespace {

Outcome solve(const std::string& script) {
  const Scratch scratch;
  return run({"solve", scratch.write("p.smt2", script)});
}

TEST(SolveCommand, TreatsAGuardedConstantAsNull) {
  const std::string list = R"(
    (declare-sort N 0) (declare-fun next (N) N) (declare-fun id (N) Int)
    (declare-const nil N) (declare-const a N)
    (assert (forall ((n N)) (or (= n nil) (= (next n) nil) (< (id n) (id (next n))))))
    (assert (distinct a nil (next a))))";
  EXPECT_EQ(solve(list).out,
            "sat\n; fragment: decidable: pointer clauses over linear arithmetic\n");
  EXPECT_THAT(solve(list + "(assert (= (next (next a)) a))").out, StartsWith("unsat\n"));
}

TEST(SolveCommand, KnowsTheOperatorsOfSmtLib) {
  const std::string prelude =
      "(declare-const x Int) (declare-datatypes ((C 0)) (((r) (g)))) (declare-const c C)";
  for (const std::string valid :
       {"(=> (= x (- 7)) (and (= (div x 2) (- 4)) (= (mod x (- 2)) 1) (= (div x (- 2)) 4)))",
        "(xor (= c r) (= c g))", "(= (to_int (+ (to_real x) 0.5)) x)",
        "(>= (abs x) (- x 1 2) (- x 3))",
        "(forall ((x Int)) (exists ((y Int)) (let ((z x)) (exists ((x Int)) (and (= x y) (> x "
        "z))))))"}) {
    EXPECT_THAT(solve(prelude + "(assert (not " + valid + "))").out, StartsWith("unsat\n"))
        << valid;
    EXPECT_THAT(solve(prelude + "(assert " + valid + ")").out, StartsWith("sat\n")) << valid;
  }
}

TEST(SolveCommand, SaysUnknownForOtherTheories) {
  const Outcome outcome = solve("(declare-const b (_ BitVec 8)) (assert (= b #x01))");
  EXPECT_EQ(outcome.code, 0);
  EXPECT_THAT(outcome.out, StartsWith("unknown\n"));
}

TEST(SolveCommand, LocatesSyntaxErrors) {
  const Outcome outcome = solve("(declare-const x Int)\n(assert (> y 0))");
  EXPECT_EQ(outcome.code, 2);
  EXPECT_THAT(outcome.err, HasSubstr("p.smt2:2:"));
}

TEST(SolveCommand, RefusesCommandsThatWouldMisleadItOrWriteFiles) {
  const Scratch scratch;
  const std::string victim = scratch.write("victim", "kept");
  for (const std::string& script : std::vector<std::string>{
           "(check-sat) (assert false)",
           "(declare-const p Bool) (assert p) (check-sat-assuming ((not p)))",
           "(push) (assert false) (check-sat) (pop)", "(include \"" + victim + "\")"}) {
    EXPECT_EQ(solve(script).code, 2) << script;
  }
  EXPECT_EQ(solve("(set-option :regular-output-channel \"" + victim + "\") (echo \"x\")").code, 0);
  EXPECT_EQ(contents(victim), "kept");
  EXPECT_THAT(
      solve(
          "(set-option :produce-models true) ; (pop)\n(assert true) (check-sat) (get-model) (exit)")
          .out,
      StartsWith("sat\n"));
}

}  // namespace
}  // namespace railproof::testing
