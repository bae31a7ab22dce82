#include <fmt/core.h>
#include <malloc.h>
#include <sys/wait.h>

#include <future>

#include "harness.h"
#include "railproof/railproof.h"

namespace railproof::testing {
namespace {

// Each has terms and symbols of its own.
Model counter_up_to(int limit, int claimed) {
  return Model::from_text("counter.rail",
                          fmt::format("var n{0}: int\ninit start: n{0} = 0\ntransition up {{ "
                                      "require n{0} < {0}  n{0} := n{0} + 1 }}\n"
                                      "safety low: n{0} <= {1}\n",
                                      limit, claimed));
}

TEST(Library, GivesTypedResultsOnText) {
  EXPECT_EQ(check(counter_up_to(2, 2)).verdict, Verdict::Proved);
  const Assessment::Property low = check(counter_up_to(2, 1)).properties.at(0);
  EXPECT_EQ(low.verdict, Verdict::Violated);
  EXPECT_EQ(low.where.line, 4);
  ASSERT_EQ(low.run.size(), 3);
  EXPECT_EQ(low.run[2].event, "up");
  EXPECT_EQ(low.run[2].state.at("n2"), "2");
  EXPECT_THROW(check(Model::from_text("bad.rail", "safety s: 1 +")), BadInput);
}

TEST(Library, TakesEveryKindOfInput) {
  std::map<std::string, std::string> tables;
  for (const std::string name : {"track", "signals", "control", "release"})
    tables[name] = contents(project_file("specs/station/" + name + ".csv"));
  EXPECT_EQ(check(Model::from_tables("station", tables)).verdict, Verdict::Proved);
  tables["control"] = replaced(tables["control"], "AA AB AC AD", "AA AB");
  EXPECT_EQ(check(Model::from_tables("station", tables)).verdict, Verdict::Violated);
  const std::string entry =
      "Theorem \"t\" ProgramVariables Real x; End. Problem x > 1 -> x > 2 End. End.";
  EXPECT_EQ(check(Model::from_text("a.kyx", entry)).verdict, Verdict::Violated);
  const std::string program = contents(project_file("specs/hoorn/hoorn.vlc"));
  EXPECT_EQ(
      check(Model::from_text("p.vlc", program), {.layout = project_file("specs/hoorn")}).verdict,
      Verdict::Proved);
}

TEST(Library, CancelsOneCheckAndLetsAnotherEnd) {
  const Model rbc = Model::from_file(project_file("specs/rbc/rbc.rail"));
  std::vector<std::string> settled;
  auto other = std::async(std::launch::async, [&] {
    return check(rbc,
                 {.on_verdict = [&](const Assessment::Property& p) { settled.push_back(p.name); }});
  });
  std::stop_source stop;
  const auto stop_soon = [&](std::size_t answered, std::size_t) {
    if (answered == 5) stop.request_stop();
  };
  EXPECT_EQ(check(rbc, {.cancellation = stop.get_token(), .on_progress = stop_soon}).verdict,
            Verdict::Unknown);
  const Assessment whole = other.get();
  EXPECT_EQ(whole.verdict, Verdict::Proved);
  EXPECT_EQ(settled, mapped(whole.properties, &Assessment::Property::name));
}

TEST(Library, KeepsNoMemoryAndNoProcess) {
  const auto bytes_after = [](int first, int last) {
    for (int i = first; i < last; ++i) check(counter_up_to(i, i % 10 == 0 ? 1 : i));
    return mallinfo2().uordblks;
  };
  const bool had_children = waitpid(-1, nullptr, WNOHANG) == 0;
  const std::size_t warm = bytes_after(10, 15);
  // The allocator's own caches of freed blocks count as used.
  EXPECT_LT(bytes_after(15, is_thorough() ? 1015 : 55), warm + 100'000);
  EXPECT_EQ(waitpid(-1, nullptr, WNOHANG) == 0, had_children);
}

TEST(InstalledProgram, HasALibraryThatTheExampleBuildsAgainst) {
  const Scratch scratch;
  const std::string output = shell(fmt::format(
      "cd {0} && (cmake --install {1} --prefix first && mv first moved && cmake -S {2} -B build "
      "-D CMAKE_PREFIX_PATH=$PWD/moved && cmake --build build) >log && cd "
      "moved/share/railproof/specs/rbc && "
      "{0}/build/example rbc.rail printed-rules.rail",
      scratch.path(), fs::path(program()).parent_path().string(),
      project_file("tests/library/example").string()));
  EXPECT_THAT(output, StartsWith("rbc.rail is proved\nprinted-rules.rail is violated\n"));
  EXPECT_THAT(output,
              ::testing::ContainsRegex("no_collision:  update_speed [a-z ]*update_position\n"));
}

TEST(Library, IsDocumentedWithTheExampleThatIsBuilt) {
  EXPECT_THAT(contents(project_file("docs/library.md")),
              HasSubstr(contents(project_file("tests/library/example/example.cpp"))));
}

}  // namespace
}  // namespace railproof::testing
