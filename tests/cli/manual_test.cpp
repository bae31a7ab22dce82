// Follows the README and each page of docs/ as a reader would.

#include <sstream>

#include "harness.h"

namespace railproof::testing {
namespace {

/// A block fenced as `LANGUAGE NAME` is appended to that file. In one fenced as `console`, a line
/// with "$ " is run, and each line after it, up to any "...", must be part of what that prints.
class Reader {
 public:
  Reader() {
    fs::copy(project_file("specs"), scratch_.path("specs"), fs::copy_options::recursive);
    fs::create_directory(scratch_.path("scripts"));
    // The real scripts/run would start a build.
    for (const fs::path& script : fs::directory_iterator(project_file("scripts"))) {
      fs::create_symlink(script.filename() == "run" ? fs::path(program()) : script,
                         scratch_.path("scripts") / script.filename());
    }
  }

  void read(const std::string& line) {
    if (line.starts_with("```")) {
      fence_ = line.substr(3);
    } else if (const std::size_t blank = fence_.find(' '); blank != std::string::npos) {
      const std::string name = fence_.substr(blank + 1);
      scratch_.write(name, contents(scratch_.path(name)) + line + "\n");
    } else if (fence_ == "console" && line.starts_with("$ ")) {
      run(line.substr(2));
    } else if (fence_ == "console" && line.find_first_not_of(" .") != std::string::npos) {
      EXPECT_THAT(output_,
                  HasSubstr(line.ends_with("...") ? line.substr(0, line.size() - 3) : line));
    }
  }

  int commands = 0;

 private:
  void run(const std::string& command) {
    const fs::path build = fs::path(program()).parent_path();
    output_ = shell("cd " + scratch_.path() + " && PATH='" + build.string() + "':$PATH && { " +
                    command + "\necho exit $?; }");
    EXPECT_THAT(output_, ::testing::ContainsRegex("exit [01]\n$")) << command;
    ++commands;
  }

  Scratch scratch_;
  std::string fence_;
  std::string output_;
};

std::vector<std::string> pages_with_commands() {
  std::vector<std::string> pages{"README.md"};
  for (const fs::path& page : fs::directory_iterator(project_file("docs"))) {
    if (page.extension() == ".md" && contents(page).find("```console") != std::string::npos)
      pages.push_back("docs" / page.filename());
  }
  std::ranges::sort(pages);
  return pages;
}

class Manual : public ::testing::TestWithParam<std::string> {};

TEST_P(Manual, SaysWhatItsCommandsPrint) {
  std::istringstream lines(contents(project_file(GetParam())));
  Reader reader;
  for (std::string line; std::getline(lines, line);) reader.read(line);
  EXPECT_GT(reader.commands, 0);
}

INSTANTIATE_TEST_SUITE_P(Pages, Manual, ::testing::ValuesIn(pages_with_commands()),
                         [](const auto& page) {
                           std::string name = fs::path(page.param).stem();
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

}  // namespace
}  // namespace railproof::testing
