#include "harness.h"

namespace railproof::testing {
namespace {

const char* const counter = R"(sort S
var n(S): real
init invariant small: forall s: S. 0 <= n(s) < 1
transition add(s: S) { n(s) := n(s) + 1/3 }
transition never { require false }
)";

TEST(CheckCommand, PrintsTheDocumentedJson) {
  const Scratch scratch;
  const std::string file = scratch.write("c.rail", counter);
  const Json result = run({"check", "--json", file}).json();
  EXPECT_EQ(result["format"], 1);
  EXPECT_EQ(result["input"], file);
  EXPECT_THAT(result["solver"].get<std::string>(), StartsWith("Z3 "));
  const Json& steps = result["properties"][0]["run"];
  ASSERT_EQ(steps.size(), 2);
  EXPECT_TRUE(steps[0]["event"].is_null());
  EXPECT_EQ(steps[1]["event"], "add");
  EXPECT_EQ(steps[1]["arguments"], Json({{"s", "S1"}}));
  EXPECT_EQ(steps[1]["state"]["n"].size(), 1) << "one element is enough";
  EXPECT_TRUE(steps[1]["state"]["n"]["S1"].is_string());
  EXPECT_EQ(result["obligations"][1]["name"], "add/small");
  EXPECT_EQ(result["obligations"][1]["verdict"], "not-inductive");
  EXPECT_GT(result["obligations"][1]["instances"], 0);
  EXPECT_EQ(result["warnings"][0]["code"], "dead-transition");
  EXPECT_EQ(result["warnings"][0]["line"], 5);
  EXPECT_EQ(result["warnings"][0]["column"], 1);
}

TEST(CheckCommand, ExitsWithTheGravestOutcome) {
  const Scratch scratch;
  const std::string faulty = scratch.write("faulty.rail", counter);
  const std::string sound = scratch.write("sound.rail", replaced(counter, "+ 1/3", "/ 3"));
  EXPECT_EQ(run({"check", sound}).code, 0);
  EXPECT_EQ(run({"check", "--strict", sound}).code, 1);
  EXPECT_EQ(run({"check", faulty, sound}).code, 1);
  EXPECT_EQ(run({"check", "--timeout", "1e-9", sound}).code, 3);
  const Outcome missing = run({"check", scratch.path("missing.rail"), sound});
  EXPECT_EQ(missing.code, 2);
  EXPECT_THAT(missing.out, HasSubstr("sound.rail: proved"));
}

TEST(CheckCommand, RefusesBadUsage) {
  const std::string file = project_file("specs/rbc/rbc.rail");
  for (const std::vector<std::string>& arguments :
       std::vector<std::vector<std::string>>{{},
                                             {"check"},
                                             {"chek", file},
                                             {"check", file, "--jobs", "0"},
                                             {"check", file, "--timeout", "-1"},
                                             {"check", file, "--depth", "-1"},
                                             {"check", project_file("docs")},
                                             {"reduce", file}}) {
    const Outcome outcome = run(arguments);
    EXPECT_EQ(outcome.code, 2);
    EXPECT_THAT(outcome.err, HasSubstr("error: "));
  }
}

TEST(CheckCommand, ReportsTheSameWithAnyNumberOfJobs) {
  const std::string file = project_file("specs/rbc/attempt-initial.rail");
  EXPECT_EQ(run({"check", file, "--depth", "1", "--jobs", "1"}).out,
            run({"check", file, "--depth", "1", "--jobs", "3"}).out);
}

TEST(InstalledProgram, FindsItsTheories) {
  const Scratch prefix;
  const fs::path build = fs::read_symlink("/proc/self/exe").parent_path();
  shell("cmake --install '" + build.string() + "' --prefix " + prefix.path());
  const std::string file = prefix.write("work/a.rail", "import \"pointers/list\" safety s: true");
  EXPECT_THAT(shell("cd / && " + prefix.path("bin/railproof") + " check " + file),
              HasSubstr("a.rail: proved"));
}

}  // namespace
}  // namespace railproof::testing
