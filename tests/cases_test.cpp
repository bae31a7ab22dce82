// Runs every input under cases/ against the expectations in its comments; see cases/README.md.

#include <algorithm>
#include <iomanip>
#include <regex>
#include <set>
#include <sstream>

#include "harness.h"
#include "support/text.h"

namespace railproof::testing {
namespace {

struct Variant {
  std::string name;
  fs::path file;
  std::string text;
  std::vector<std::string> options;
  std::string verdict;
  std::vector<std::pair<std::string, std::string>> properties;
  std::vector<std::string> output;
  std::optional<std::set<std::string>> warnings;
};

std::vector<std::string> words_of(const std::string& text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

std::string unescaped(const std::string& text) {
  return std::regex_replace(text, std::regex(R"(\\n)"), "\n");
}

void apply_directive(const std::string& key, const std::string& value, Variant& variant) {
  if (key == "spec") {
    variant.file = project_file("specs/" + value);
    variant.text = contents(variant.file);
  } else if (key == "replace") {
    const std::size_t arrow = value.find(" ==>");
    variant.text = replaced(variant.text, unescaped(value.substr(0, arrow)),
                            unescaped(value.substr(arrow + 4)));
  } else if (key == "options") {
    std::istringstream stream(value);
    variant.options.clear();
    for (std::string option; stream >> std::quoted(option);) variant.options.push_back(option);
  } else if (key == "output") {
    variant.output.push_back(value);
  } else if (key == "warnings") {
    const std::vector<std::string> codes = words_of(value == "none" ? "" : value);
    variant.warnings.emplace(codes.begin(), codes.end());
  } else if (const std::size_t is = value.rfind(" is "); is != std::string::npos) {
    variant.properties.emplace_back(value.substr(0, is), value.substr(is + 4));
  } else {
    variant.verdict = value;
  }
}

// The input as it stands comes first.
std::vector<Variant> variants_in(const fs::path& file) {
  static const std::regex directive(
      R"((?://|#|/\*) (spec|twin|replace|options|output|warnings|expect): (.*?)(?: \*/)?)");
  std::vector<std::pair<std::string, std::string>> directives;
  std::string text;
  std::istringstream lines(contents(file));
  for (std::string line; std::getline(lines, line);) {
    std::smatch match;
    if (std::regex_match(line, match, directive)) directives.emplace_back(match[1], match[2]);
    text += (match.empty() ? line : "") + "\n";
  }
  const std::string stem = file.parent_path().filename().string() + "_" + file.stem().string();
  std::vector<Variant> variants{{stem, file, text}};
  for (const auto& [key, value] : directives) {
    if (key == "twin") {
      variants.push_back(
          {join({stem, value}, "__"), variants[0].file, variants[0].text, variants[0].options});
    } else {
      apply_directive(key, value, variants.back());
    }
  }
  return variants;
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
void PrintTo(const Variant& variant, std::ostream* out) { *out << variant.file; }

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
    EXPECT_EQ(warnings, expected) << result["warnings"];
  }
}

TEST_P(Cases, MeetTheirExpectations) {
  const Variant& variant = GetParam();
  const Scratch scratch;
  fs::copy(variant.file.parent_path(), scratch.path(), fs::copy_options::recursive);
  const auto arguments =
      concatenated(std::vector<std::string>{"check", "--jobs", "1",
                                            scratch.write(variant.file.filename(), variant.text)},
                   variant.options);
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
  return std::regex_replace(info.param.name, std::regex("[^A-Za-z0-9]"), "_");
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
  const std::vector<fs::path> covered = mapped(all_variants(), &Variant::file);
  for (const auto& entry : fs::recursive_directory_iterator(project_file("specs"))) {
    if (!entry.is_regular_file() || entry.path().extension() == ".md") continue;
    EXPECT_TRUE(contains(covered, entry.path())) << entry.path();
  }
}

}  // namespace
}  // namespace railproof::testing
