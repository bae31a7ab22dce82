#include <sstream>

#include "harness.h"
#include "support/text.h"

namespace railproof::testing {
namespace {

/// Reduces a spec, and puts the files of each obligation that `filter` names to other solvers.
void expect_solvers_agree(const std::string& file, const std::string& filter) {
  const Scratch scratch;
  const Outcome outcome = run({"reduce", file, "--out", scratch.path()});
  ASSERT_EQ(outcome.code, 0) << outcome.err;
  std::istringstream listing(outcome.out);
  std::string answers;
  for (std::string answer, name; listing >> answer >> name;) {
    if (name.find(filter) == std::string::npos) continue;
    answers += " " + answer;
    std::ranges::replace(name, '/', '.');
    EXPECT_THAT(run({"solve", scratch.path(name + ".1-quantified.smt2")}).out,
                StartsWith(answer + "\n"))
        << name;
    for (const char* stage : {".2-instantiated.smt2", ".3-purified.smt2"}) {
      const std::string ground = scratch.path(name + stage);
      EXPECT_THAT(contents(ground), ::testing::Not(HasSubstr("(forall")));
      EXPECT_EQ(shell("z3 -T:60 " + ground), answer + "\n") << name << stage;
      const std::string second = shell("cvc5 --tlimit-per=1000 " + ground);
      EXPECT_TRUE(second == answer + "\n" || second == "unknown\n") << name << stage << second;
    }
  }
  EXPECT_THAT(answers, HasSubstr(" sat"));
  EXPECT_THAT(answers, HasSubstr(" unsat"));
}

TEST(ReduceCommand, WritesFilesOnWhichOtherSolversAgree) {
  expect_solvers_agree(project_file("specs/rbc/attempt-initial.rail"), "update_position");
}

// The number of files for which Z3 says `sat`. Each must get the answer that `reduce` printed.
std::size_t models_among_all_instances(const std::string& spec, const std::string& pattern) {
  const Scratch scratch;
  const Outcome outcome =
      run({"reduce", project_file(spec), "--instances", "all", "--out", scratch.path()});
  EXPECT_THAT(outcome.out, ::testing::Not(HasSubstr("only the needed")));
  std::size_t models = 0;
  for (const std::string& row : split(outcome.out, "\n")) {
    if (row.empty() || (!is_thorough() && row.find(pattern) == std::string::npos)) continue;
    const std::string answer = row.substr(0, row.find(' '));
    const std::string stem = replaced_all(row.substr(row.rfind(' ') + 1), "/", ".");
    EXPECT_EQ(shell("z3 " + scratch.path(stem + ".3-purified.smt2")), answer + "\n") << row;
    models += answer == "sat" ? 1 : 0;
  }
  return models;
}

TEST(ReduceCommand, WritesAllInstancesOfTheRbcWhoseAnswerIsTheProblems) {
  EXPECT_LE(models_among_all_instances("specs/rbc/rbc.rail", "update_speed"), 1);
  EXPECT_GE(models_among_all_instances("specs/rbc/attempt-safety.rail", ""), 3);
}

TEST(ReduceCommand, KeepsAwkwardNamesApart) {
  const Scratch scratch;
  expect_solvers_agree(scratch.write("names.rail", R"(
    sort Int, Set  enum Bool { ite, null_Int }
    const select(Int): Set?  var div, größe, gräße: int  var exp: Bool?
    init invariant a: div = 0 and exp != ite and größe < gräße and (forall div: Int. select(div) != null)
    transition let(größe: Bool) { exp := größe })"),
                       "");
}

TEST(ReduceCommand, OverwritesOnlyItsOwnFiles) {
  const Scratch scratch;
  const std::vector<std::string> command{"reduce", scratch.write("a.rail", "safety s: true"),
                                         "--out", scratch.path("out")};
  EXPECT_EQ(run(command).code, 0);
  EXPECT_EQ(run(command).code, 0);
  const std::string mine = scratch.write("out/init.s.3-purified.smt2", "my notes");
  EXPECT_EQ(run(command).code, 2);
  EXPECT_EQ(contents(mine), "my notes");
}

}  // namespace
}  // namespace railproof::testing
