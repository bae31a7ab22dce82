// Follows docs/tutorial.md as a reader would.

#include <sstream>

#include "harness.h"

namespace railproof::testing {
namespace {

/// A block fenced as `rail NAME` is appended to that file. In one fenced as `console`, a line with
/// "$ " is run, and each line after it that is not "..." must be part of what that prints.
class Reader {
 public:
  void read(const std::string& line) {
    if (line.starts_with("```")) {
      fence_ = line.substr(3);
    } else if (fence_.starts_with("rail ")) {
      const std::string name = fence_.substr(5);
      scratch_.write(name, contents(scratch_.path(name)) + line + "\n");
    } else if (fence_ == "console" && line.starts_with("$ ")) {
      const fs::path build = fs::read_symlink("/proc/self/exe").parent_path();
      output_ = shell("cd " + scratch_.path() + " && PATH='" + build.string() + "':$PATH && { " +
                      line.substr(2) + "; }");
      ++commands;
    } else if (fence_ == "console" && line != "...") {
      EXPECT_THAT(output_,
                  HasSubstr(line.ends_with("...") ? line.substr(0, line.size() - 3) : line));
    }
  }

  int commands = 0;

 private:
  Scratch scratch_;
  std::string fence_;
  std::string output_;
};

TEST(Tutorial, SaysWhatItsCommandsPrint) {
  std::istringstream lines(contents(project_file("docs/tutorial.md")));
  Reader reader;
  for (std::string line; std::getline(lines, line);) reader.read(line);
  EXPECT_GE(reader.commands, 5);
}

}  // namespace
}  // namespace railproof::testing
