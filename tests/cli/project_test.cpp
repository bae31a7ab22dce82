// Whole projects: many inputs, the cache, and shards.

#include <set>

#include "harness.h"
#include "support/text.h"

namespace railproof::testing {
namespace {

std::vector<Json> without_times(const std::string& lines) {
  return mapped(split(lines, "\n"), [](const std::string& line) {
    Json report = Json::parse(line);
    for (Json& obligation : report["obligations"]) obligation.erase("seconds");
    return report;
  });
}

std::set<std::string> solved_anew(const Outcome& outcome) {
  std::set<std::string> transitions;
  const Json report = outcome.json();
  EXPECT_EQ(report["verdict"], "proved");
  for (const Json& obligation : report["obligations"]) {
    if (!obligation.contains("cached") && obligation["method"] != "syntax")
      transitions.insert(split(obligation["name"].get<std::string>(), "/")[0]);
  }
  return transitions;
}

TEST(Cache, SolvesOnlyTheChangedTransitionAndIgnoresDamage) {
  const Scratch scratch;
  const std::string text = contents(project_file("specs/rbc/rbc.rail"));
  const auto check = [&](const std::string& spec) {
    return solved_anew(run(
        {"check", scratch.write("rbc.rail", spec), "--json", "--cache", scratch.path("cache")}));
  };
  const std::set<std::string> all = check(text);
  EXPECT_GT(all.size(), 6);
  EXPECT_THAT(check("// A comment moves every line.\n" + text), ::testing::IsEmpty());
  EXPECT_THAT(check(replaced(text, "require train(s) = t", "require train(s) = t and pos(t) > 0")),
              ::testing::ElementsAre("leave"));
  for (const auto& entry : fs::recursive_directory_iterator(scratch.path("cache"))) {
    if (entry.is_regular_file()) fs::resize_file(entry, entry.file_size() - 1);
  }
  EXPECT_EQ(check(text), all);
}

class Project : public ::testing::Test {
 protected:
  Project() {
    fs::create_directory(folder);
    for (const char* name : {"hoorn", "station", "junction"})
      fs::copy(project_file("specs") / name, folder + "/" + name);
    scratch.write("specs/false claim.rail", "safety s: false");
    scratch.write("specs/z.rail", "safety s: true");
  }

  std::string shard(const std::string& which) const {
    return scratch.write("shard" + which.substr(0, 1),
                         run({"check", folder, "--shard", which}).out);
  }

  const Scratch scratch;
  const std::string folder = scratch.path("specs");
};

TEST_F(Project, GivesTheSameInShardsUnderGnuParallel) {
  const std::vector<Json> plain = without_times(run({"check", folder, "--json"}).out);
  ASSERT_EQ(plain.size(), 4);
  const std::string script =
      "RAILPROOF=" + program() + " " + project_file("scripts/check-with-parallel").string();
  EXPECT_EQ(without_times(shell(script + " 5 " + folder)), plain);
}

TEST(Folder, IsFollowedThroughLinksAndSaysWhatItLeavesOut) {
  const Scratch scratch;
  scratch.write("elsewhere/faulty.rail", "safety s: false");
  scratch.write("project/layout/track.csv", "track,from,to\nA,a,b\n");
  scratch.write("project/track.csv", "track,from,to\nA,a,b\n");
  fs::create_directory_symlink("../elsewhere", scratch.path("project/linked"));
  fs::create_directory_symlink(".", scratch.path("project/again"));
  scratch.write("project/layout/control table.csv", "route,signal\n");
  scratch.write("project/.hidden/a.rail", "safety s: false");
  scratch.write("project/saved.rail.txt", "safety s: false");
  const Json report = run({"check", scratch.path("project"), "--json"}).json();
  EXPECT_EQ(report["verdict"], "violated");
  std::set<std::string> left_out;
  for (const Json& warning : report["warnings"]) {
    if (warning["code"] == "not-checked")
      left_out.insert(fs::path(warning["file"].get<std::string>()).filename());
  }
  EXPECT_THAT(left_out, ::testing::ElementsAre(".hidden", "layout", "saved.rail.txt"));
}

TEST_F(Project, IsUnknownWhereAShardIsMissingOrCutShort) {
  const std::string second = shard("2/2");
  const Outcome alone = run({"merge", second, scratch.path("none")});
  EXPECT_EQ(alone.code, 3);
  EXPECT_THAT(alone.out, HasSubstr("station: unknown (shard 1/2 has no report on it)"));
  const std::string first = shard("1/2");
  EXPECT_EQ(run({"merge", second, first}).code, 1);
  fs::resize_file(first, fs::file_size(first) - 20);
  EXPECT_THAT(run({"merge", first, second}).out, HasSubstr("station: unknown"));
  EXPECT_THAT(run({"merge", second, second}).err, HasSubstr("given twice"));
  EXPECT_THAT(run({"merge", second, shard("1/3")}).err, HasSubstr("of another run"));
  EXPECT_EQ(run({"check", folder, "--shard", "0/2"}).code, 2);
}

}  // namespace
}  // namespace railproof::testing
