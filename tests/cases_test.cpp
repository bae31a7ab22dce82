// Runs every input under cases/ against the expectations in its comments; see cases/README.md.

#include <algorithm>
#include <iomanip>
#include <set>
#include <sstream>

#include "harness.h"
#include "support/text.h"

namespace railproof::testing {
namespace {

struct Edit {
  /// Relative to the folder that the test copies.
  std::string file;
  std::string old;
  std::string replacement;
};

struct Variant {
  std::string name;
  /// A file, or the folder of a plan.
  fs::path input;
  std::vector<Edit> edits;
  std::vector<std::string> options;
  std::string verdict;
  std::vector<std::pair<std::string, std::string>> properties;
  std::vector<std::string> output;
  std::optional<std::set<std::string>> warnings;
};

void apply_directive(const std::string& key, const std::string& value, Variant& variant) {
  if (key == "spec") {
    variant.input = project_file("specs/" + value);
  } else if (key.starts_with("replace")) {
    const std::string text = replaced_all(value, "\\n", "\n");
    const std::size_t arrow = text.find(" ==>");
    const std::string file =
        key == "replace" ? variant.input.filename().string() : split(key, " ").back();
    variant.edits.push_back({file, text.substr(0, arrow), text.substr(arrow + 4)});
  } else if (key == "options") {
    std::istringstream stream(value);
    variant.options.clear();
    for (std::string option; stream >> std::quoted(option);) variant.options.push_back(option);
  } else if (key == "output") {
    variant.output.push_back(value);
  } else if (key == "warnings") {
    const std::vector<std::string> codes = split(value == "none" ? "" : value, " ");
    variant.warnings.emplace(codes.begin(), codes.end());
  } else if (const std::size_t is = value.rfind(" is "); is != std::string::npos) {
    variant.properties.emplace_back(value.substr(0, is), value.substr(is + 4));
  } else {
    variant.verdict = value;
  }
}

std::optional<std::pair<std::string, std::string>> directive_in(std::string line) {
  static const std::set<std::string> keys{"spec",   "twin",     "replace", "options",
                                          "output", "warnings", "expect"};
  if (line.ends_with(" */")) line.resize(line.size() - 3);
  const std::size_t start = line.find(' ') + 1;
  const std::size_t colon = line.find(": ");
  const bool is_comment =
      line.starts_with("// ") || line.starts_with("# ") || line.starts_with("/* ");
  if (!is_comment || colon == std::string::npos) return std::nullopt;
  const std::string key = line.substr(start, colon - start);
  if (!keys.contains(key) && !key.starts_with("replace in ")) return std::nullopt;
  return std::pair(key, line.substr(colon + 2));
}

// With its directives blanked out, so that no edit hits one.
std::string input_text(const fs::path& file) {
  std::string text;
  std::istringstream lines(contents(file));
  for (std::string line; std::getline(lines, line);)
    text += (directive_in(line) ? "" : line) + "\n";
  return text;
}

// The input as it stands comes first.
std::vector<Variant> variants_in(const fs::path& file) {
  const std::string stem = file.parent_path().filename().string() + "_" + file.stem().string();
  std::vector<Variant> variants{{stem, file}};
  for (const std::string& line : split(contents(file), "\n")) {
    const auto directive = directive_in(line);
    if (directive && directive->first == "twin") {
      variants.push_back({join({stem, directive->second}, "__"), variants[0].input,
                          variants[0].edits, variants[0].options});
    } else if (directive) {
      apply_directive(directive->first, directive->second, variants.back());
    }
  }
  return variants;
}

fs::path folder_of(const Variant& variant) {
  return fs::is_directory(variant.input) ? variant.input : variant.input.parent_path();
}

std::vector<fs::path> case_files() {
  std::vector<fs::path> files;
  for (const auto& entry : fs::recursive_directory_iterator(project_file("tests/cases"))) {
    if (entry.is_regular_file() && entry.path().extension() != ".md") files.push_back(entry.path());
  }
  std::ranges::sort(files);
  return files;
}

std::vector<Variant> all_variants() {
  std::vector<Variant> all;
  for (const fs::path& file : case_files()) append(all, variants_in(file));
  return all;
}

// NOLINTNEXTLINE(readability-identifier-naming): GoogleTest looks for this name.
void PrintTo(const Variant& variant, std::ostream* out) { *out << variant.input; }

class Cases : public ::testing::TestWithParam<Variant> {};

void check_json(const Variant& variant, const Outcome& outcome) {
  const Json result = outcome.json();
  EXPECT_EQ(result["verdict"], variant.verdict) << result["properties"] << result["faults"];
  EXPECT_EQ(outcome.code, variant.verdict == "proved" ? 0 : variant.verdict == "unknown" ? 3 : 1);
  for (const auto& [name, verdict] : variant.properties) {
    std::string found = "absent";
    for (const Json& property : result["properties"]) {
      if (property["name"] == name) found = property["verdict"];
    }
    EXPECT_EQ(found, verdict) << name;
  }
  std::set<std::string> warnings;
  for (const Json& warning : result["warnings"]) warnings.insert(warning["code"]);
  if (variant.warnings || variant.verdict == "proved") {
    std::set<std::string> expected = variant.warnings.value_or(std::set<std::string>());
    if (expected.erase("single-configuration?") > 0) warnings.erase("single-configuration");
    if (!expected.contains("no-transitions") && result["transitions"].empty())
      warnings.erase("no-transitions");
    EXPECT_EQ(warnings, expected) << result["warnings"];
  }
}

// Sets the variant up in the folder.
std::vector<std::string> arguments_for(const Variant& variant, const Scratch& scratch) {
  fs::copy(folder_of(variant), scratch.path(), fs::copy_options::recursive);
  const std::string input =
      fs::is_directory(variant.input)
          ? scratch.path()
          : scratch.write(variant.input.filename(), input_text(variant.input));
  for (const auto& [file, old, replacement] : variant.edits) {
    const std::string text = fs::exists(scratch.path(file)) ? contents(scratch.path(file)) : "";
    scratch.write(file, old.empty() ? text + replacement : replaced(text, old, replacement));
  }
  std::vector<std::string> arguments{"check", "--jobs", "1", input};
  for (const std::string& option : variant.options) {
    arguments.push_back(replaced_all(replaced_all(option, "{here}/", scratch.path()), "{project}/",
                                     project_file("").string()));
  }
  return arguments;
}

TEST_P(Cases, MeetTheirExpectations) {
  const Variant& variant = GetParam();
  const Scratch scratch;
  std::vector<std::string> arguments = arguments_for(variant, scratch);
  if (!variant.output.empty())
    append(arguments, std::vector<std::string>{"--cache", scratch.path("cache")});
  if (variant.verdict != "error") {
    const Outcome outcome = run(concatenated(arguments, std::vector{"--json"}));
    ASSERT_NE(outcome.out, "") << outcome.err;
    check_json(variant, outcome);
    if (variant.output.empty()) return;
  }
  const Outcome outcome = run(arguments);
  EXPECT_EQ(outcome.code == 2, variant.verdict == "error") << outcome.out;
  for (const std::string& text : variant.output)
    EXPECT_THAT(outcome.out + outcome.err, HasSubstr(text));
}

std::string name_of_case(const ::testing::TestParamInfo<Variant>& info) {
  std::string name = info.param.name;
  std::ranges::replace_if(
      name, [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
  return name;
}

INSTANTIATE_TEST_SUITE_P(All, Cases, ::testing::ValuesIn(all_variants()), name_of_case);

TEST(CaseFiles, GiveEachProofAFaultyTwin) {
  const std::set<std::string> refuted{"vacuous", "ill-defined", "violated", "not-inductive"};
  for (const fs::path& file : case_files()) {
    const std::vector<std::string> verdicts = mapped(variants_in(file), &Variant::verdict);
    if (!contains(verdicts, "proved")) continue;
    EXPECT_NE(std::ranges::find_first_of(verdicts, refuted), verdicts.end()) << file;
  }
}

TEST(CaseFiles, CoverEverySpec) {
  const std::vector<fs::path> covered = mapped(all_variants(), &Variant::input);
  for (const auto& entry : fs::recursive_directory_iterator(project_file("specs"))) {
    const fs::path& file = entry.path();
    if (file.filename() == "control.csv") {
      EXPECT_TRUE(contains(covered, file.parent_path())) << file;
    } else if (entry.is_regular_file() && !contains(std::array{".md", ".csv", ".json", ".railml"},
                                                    file.extension().string())) {
      EXPECT_TRUE(contains(covered, file)) << file;
    }
  }
}

}  // namespace
}  // namespace railproof::testing
