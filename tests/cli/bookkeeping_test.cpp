// Ways to a wrong verdict that lie between the commands, and not in one input.

#include <fmt/core.h>
#include <unistd.h>

#include "harness.h"

namespace railproof::testing {
namespace {

constexpr const char* counting =
    "var x, y: int  init start: x = 0 and y = 0  transition up { x := x + 1  y := y + 1 }\n";

TEST(Bookkeeping, EvidenceIsOfTheProofThatStands) {
  const Scratch scratch;
  const std::string spec = scratch.write(
      "s.rail",
      std::string(counting) +
          "invariant wrong: x = 0 and y = 0  invariant lemma: x = y  safety goal: y >= x");
  ASSERT_EQ(run({"check", spec, "--only", "goal", "--evidence", scratch.path("e")}).code, 0);
  const Json manifest = Json::parse(contents(scratch.path("e/manifest.json")));
  std::vector<std::string> obligations;
  for (const Json& query : manifest["inputs"][0]["queries"]) {
    obligations.push_back(query["obligation"]);
    EXPECT_THAT(contents(scratch.path("e/" + query["file"].get<std::string>())),
                ::testing::Not(HasSubstr("wrong")));
  }
  EXPECT_THAT(obligations, ::testing::ElementsAre("init/lemma", "up/lemma", "safety/goal"));
}

TEST(Bookkeeping, InferKeepsTheConditionsOfARefinement) {
  const Scratch scratch;
  const std::string adding =
      "var n: int  input i: int  init z: n = 0  transition add { require n < 5  n := n + i }\n";
  scratch.write("abs.rail",
                adding + "assume small: i <= 1  invariant top: n <= 5  safety s: n <= 6");
  const auto inferred = [&](const std::string& more) {
    return run({"infer", scratch.write("concrete.rail", adding + more + "refines \"abs\""),
                "--ignore-invariants"})
        .code;
  };
  EXPECT_EQ(inferred(""), 1);
  EXPECT_EQ(inferred("assume small: i <= 0\n"), 0);
}

TEST(Bookkeeping, MergeIsAsStrictAsItsShards) {
  const Scratch scratch;
  const std::string spec = scratch.write(
      "s.rail", "var x: int  init i: x = 0  transition t { require x = 1 }  safety s: x = 0");
  EXPECT_EQ(run({"merge", scratch.write("lax", run({"check", "--shard", "1/1", spec}).out)}).code,
            0);
  EXPECT_EQ(run({"merge",
                 scratch.write("strict", run({"check", "--strict", "--shard", "1/1", spec}).out)})
                .code,
            1);
}

TEST(Bookkeeping, MergeRefusesAShardWhoseInputOrImportHasChanged) {
  const Scratch scratch;
  scratch.write("shared.rail", "const c: int  axiom positive: c > 0");
  const std::string a = scratch.write("a.rail", "import \"shared\"  safety s: c > 0");
  const std::string b = scratch.write("b.rail", "import \"shared\"  safety s: c >= 0");
  const auto shard = [&](const std::string& number) {
    return scratch.write("shard" + number, run({"check", a, b, "--shard", number + "/2"}).out);
  };
  const std::string first = shard("1");
  EXPECT_EQ(run({"merge", first, shard("2")}).code, 0);
  EXPECT_EQ(run({"merge", scratch.write("both", contents(first) + contents(shard("2")))}).code, 2);
  scratch.write("shared.rail", "const c: int  axiom positive: c >= 0");
  const std::string second = shard("2");
  EXPECT_THAT(run({"merge", first, second}).err, HasSubstr("shared.rail has changed"));
  fs::remove(scratch.path("shared.rail"));
  EXPECT_THAT(run({"merge", first, second}).err, HasSubstr("shared.rail has changed"));
}

TEST(Bookkeeping, MergeOpensShardsOfFormat1) {
  const Outcome merged = run({"merge", project_file("tests/formats/1/shard-1.jsonl"),
                              project_file("tests/formats/1/shard-2.jsonl")});
  EXPECT_EQ(merged.out, "holds.rail: proved (0 warnings)\nfails.rail: violated (0 warnings)\n");
  EXPECT_THAT(merged.err, HasSubstr("has no hashes"));
}

TEST(Process, FailsOnAFolderThatItCannotRead) {
  const Scratch scratch;
  scratch.write("project/open/a.rail", "safety s: true");
  scratch.write("project/locked/b.rail", "safety s: false");
  fs::permissions(scratch.path("project/locked"), fs::perms::none);
  // Without these two capabilities, root is held to permissions too.
  const char* as_user =
      geteuid() == 0 ? "setpriv --bounding-set -dac_override,-dac_read_search" : "";
  const std::string output = shell(
      fmt::format("{} {} check {}; echo exit $?", as_user, program(), scratch.path("project")));
  fs::permissions(scratch.path("project/locked"), fs::perms::owner_all);
  EXPECT_THAT(output, ::testing::AllOf(HasSubstr("locked: error"), HasSubstr("a.rail: proved"),
                                       HasSubstr("exit 2")));
}

TEST(Bookkeeping, NamesStayText) {
  const Scratch scratch;
  const std::string archive =
      scratch.write("a\x1b[2J.kyx",
                    "Theorem \"a\xEF\xBF\xBF\n  proved  all is well\" ProgramVariables Real x; "
                    "End. Problem x > 0 End. End.");
  const Outcome outcome = run({"check", archive, "--junit", scratch.path("j.xml")});
  EXPECT_EQ(outcome.code, 1) << outcome.err;
  EXPECT_THAT(outcome.out,
              ::testing::Not(::testing::AnyOf(HasSubstr("\n  proved"), HasSubstr("\x1b"))));
  EXPECT_EQ(shell("python3 -c 'import sys, xml.dom.minidom as x; x.parse(sys.argv[1])' " +
                  scratch.path("j.xml")),
            "");
}

TEST(Bookkeeping, SolveKnowsWhatSmtLibMeans) {
  const Scratch scratch;
  const auto answer = [&](const std::string& script) {
    return run({"solve", scratch.write("p.smt2", script)});
  };
  const std::string zero = "(declare-const k Real)(assert (= k 0.0))(assert (= (/ 3.0 k) 5.0))";
  EXPECT_THAT(answer(zero).out, StartsWith("sat"));
  EXPECT_THAT(answer(zero + "(assert (= (/ 3.0 k) 6.0))").out, StartsWith("unsat"));
  EXPECT_THAT(
      answer(
          "(declare-sort S 0)(declare-fun element (S) Real)(declare-const a S)(declare-const b S)"
          "(declare-const c S)(assert (distinct a b c))(assert (= (element a) (element b) (element "
          "c)))"
          "(assert (> (element a) 2))(assert (= (* (element a) (element b)) 9))")
          .out,
      StartsWith("sat"));
  EXPECT_EQ(answer("; nothing\n").code, 2);
}

TEST(Cache, LeavesNothingForTheSolverInASecondRun) {
  const Scratch scratch;
  const std::string specs = project_file("specs");
  for (const std::vector<std::string>& input :
       {std::vector<std::string>{specs + "/braking/air-brakes.kyx", "--only", "Theorem 1"},
        {specs + "/rbc/system.rail", "--explain"}}) {
    const auto arguments = concatenated(
        std::vector<std::string>{"check", "--json", "--stats", "--cache", scratch.path()}, input);
    const auto solved = [&] {
      const Json report = run(arguments).json();
      EXPECT_EQ(report["verdict"], "proved");
      int count = 0;
      for (const Json& phase : report["stats"])
        count += phase["queries"].get<int>() - phase["cached"].get<int>();
      return count;
    };
    EXPECT_GT(solved(), 10);
    EXPECT_EQ(solved(), 0);
  }
}

}  // namespace
}  // namespace railproof::testing
