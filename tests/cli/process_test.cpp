// What only a process of its own shows: signals, limits and terminals.

#include <fmt/core.h>

#include "harness.h"

namespace railproof::testing {
namespace {

// One claim is plain. The other says that 16 pigeons do not fit in 15 holes, which takes hours.
std::string one_easy_and_one_hard_claim(const Scratch& scratch) {
  std::string text = "sort Hole  var x: int  init start: x = 0  safety easy: x >= 0\nenum Few { h0";
  std::string apart = "true";
  for (int i = 1; i < 15; ++i) text += fmt::format(", h{}", i);
  text += " }\n";
  for (int i = 0; i < 16; ++i) {
    text += fmt::format("const p{}: Few\n", i);
    for (int j = 0; j < i; ++j) apart += fmt::format(" and p{} != p{}", i, j);
  }
  return scratch.write("hard.rail", text + "invariant hard: not (" + apart + ")");
}

// Runs `action` once the check, whose process is $!, has been at work for a while.
std::string while_checking(const std::string& action) {
  const Scratch scratch;
  return shell(fmt::format(
      "bash -c 'set -m; {} check {} --jobs 1 --depth 0 & sleep 1.5; workers=$(pgrep -P $!); {}; "
      "wait $!; echo exit $?; sleep 0.3; ps -o stat= -p ${{workers:-0}} 2>&1 | grep -c ^[RS]'",
      program(), one_easy_and_one_hard_claim(scratch), action));
}

TEST(Process, ReportsWhatIsSettledOnCtrlC) {
  const std::string output = while_checking("kill -INT -- -$!");
  EXPECT_THAT(output, HasSubstr("hard  it was interrupted"));
  EXPECT_THAT(output, HasSubstr("exit 130\n0\n"));
}

TEST(Process, LosesOneAnswerWhenASolverCrashes) {
  const std::string output = while_checking("kill -SEGV $workers");
  EXPECT_THAT(output, HasSubstr("init/hard is undecided: the solver crashed"));
  EXPECT_THAT(output, HasSubstr("proved   easy"));
  EXPECT_THAT(output, HasSubstr("exit 3\n0\n"));
}

TEST(Process, LeavesNoWorkerBehindWhenItIsKilled) {
  EXPECT_THAT(while_checking("kill -KILL $!"), HasSubstr("exit 137\n0\n"));
}

TEST(Process, StopsAQueryAtItsLimits) {
  const Scratch scratch;
  EXPECT_THAT(
      run({"check", one_easy_and_one_hard_claim(scratch), "--timeout", "0.5", "--depth", "0"}).out,
      HasSubstr("raise --timeout"));
  const std::string domain = project_file("specs/switch-boxes/domain.rail");
  EXPECT_THAT(shell(program() + " check --depth 0 --memory 1 " + domain),
              HasSubstr("raise --memory"));
  EXPECT_THAT(shell(program() + " check --memory 1G " + domain), HasSubstr("domain.rail: proved"));
}

TEST(Process, EndsAtItsDeadlineWithWhatIsSettled) {
  const Scratch scratch;
  const std::string hard = one_easy_and_one_hard_claim(scratch);
  const Outcome outcome = run({"check", hard, "--deadline", "1"});
  EXPECT_EQ(outcome.code, 3);
  EXPECT_THAT(outcome.out, HasSubstr("hard  the --deadline was reached"));
  EXPECT_EQ(run({"infer", hard, "--deadline", "0.5"}).code, 3);
  const Outcome two = run({"check", hard, scratch.write("easy.rail", "safety s: true"), "--jobs",
                           "1", "--deadline", "0.3", "--evidence", scratch.path("evidence")});
  EXPECT_EQ(two.code, 3);
  EXPECT_THAT(two.out, HasSubstr("it was not read: the --deadline was reached"));
}

TEST(Process, LeavesNoHalfWrittenFile) {
  const Scratch scratch;
  for (const char* option : {"--html", "--evidence"}) {
    const std::string output =
        shell(fmt::format("ulimit -f 2; {} check {} {} {}; echo exit $?", program(),
                          project_file("specs/station").string(), option, scratch.path("out")));
    EXPECT_THAT(output, ::testing::AllOf(HasSubstr("cannot write"), HasSubstr("exit 2")));
    EXPECT_TRUE(fs::is_empty(scratch.path()));
  }
}

TEST(Process, UsesColourAndOneScreenOnATerminal) {
  const auto on_terminal = [](const std::string& settings) {
    return shell(fmt::format("TERM=xterm {} script -qec '{} check {}' /dev/null </dev/null",
                             settings, program(), project_file("specs/hoorn/hoorn.vlc").string()));
  };
  EXPECT_THAT(on_terminal("NO_COLOR="), HasSubstr("\x1b[1;32mproved\x1b[0m  44 properties"));
  EXPECT_THAT(on_terminal("NO_COLOR=1"), HasSubstr("  proved  44 properties"));
}

TEST(Completion, OffersCommandsOptionsAndChoices) {
  const auto offered = [](const std::string& words, const std::string& previous) {
    return shell(
        fmt::format("bash -c '. {}; COMP_WORDS=(railproof {}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - "
                    "1)); _railproof {} x {}; echo ${{COMPREPLY[*]}}'",
                    project_file("packaging/railproof.bash").string(), words, program(), previous));
  };
  EXPECT_EQ(offered("dec", "railproof"), "decompose\n");
  EXPECT_EQ(offered("check --evi", "check"), "--evidence\n");
  EXPECT_EQ(offered("check --method cov", "--method"), "covering\n");
}

}  // namespace
}  // namespace railproof::testing
