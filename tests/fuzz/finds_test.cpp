// Replays inputs that have crashed a reader. The name of each file starts with that of the reader.

#include "fuzz/readers.h"
#include "harness.h"
#include "support/text.h"

namespace railproof::testing {
namespace {

TEST(FuzzFinds, AreReadOrRefused) {
  for (const auto& entry : fs::directory_iterator(project_file("tests/fuzz/finds")))
    EXPECT_NO_THROW(feed_reader(split(entry.path().filename().string(), "-")[0], contents(entry)))
        << entry.path();
}

TEST(Readers, RefuseAMillionNestedBrackets) {
  const std::string brackets(1'000'000, '(');
  EXPECT_FALSE(feed_reader("rail", "safety s: " + brackets));
  EXPECT_FALSE(feed_reader("pyv", "safety " + brackets));
  EXPECT_FALSE(feed_reader("kyx", "ArchiveEntry \"a\" Problem " + brackets));
  EXPECT_FALSE(feed_reader("vital", "A = " + brackets));
  EXPECT_FALSE(feed_reader("vital", "a: " + brackets));
  EXPECT_FALSE(feed_reader("smtlib", "(assert " + brackets));
  EXPECT_FALSE(feed_reader("railml", "<railml version='2.2'>" + replaced_all(brackets, "(", "<a>") +
                                         replaced_all(brackets, "(", "</a>") + "</railml>"));
}

}  // namespace
}  // namespace railproof::testing
