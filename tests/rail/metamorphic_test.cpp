// Changes to an input that must not change what is said of it. Refusing the changed input is
// allowed; another verdict is not.

#include <fmt/core.h>

#include <regex>

#include "harness.h"
#include "rail/random_plans.h"
#include "report/layout_files.h"
#include "support/text.h"

namespace railproof::testing {
namespace {

using Files = std::map<std::string, std::string>;
using Verdicts = std::map<std::string, std::string>;

// There are none if the input is refused.
std::optional<Verdicts> verdicts_on(const Files& files, const std::string& input,
                                    const std::vector<std::string>& options = {}) {
  const Scratch scratch;
  for (const auto& [name, text] : files) scratch.write(name, text);
  const Outcome outcome = run(concatenated(
      std::vector<std::string>{"check", scratch.path(input), "--json", "--jobs", "1"}, options));
  if (outcome.code == 2) return std::nullopt;
  Verdicts verdicts;
  const Json result = outcome.json();
  for (const Json& property : result["properties"])
    verdicts[property["name"]] = property["verdict"];
  return verdicts;
}

std::string with_lines_shuffled(const std::string& text, std::size_t fixed, std::mt19937& random) {
  std::vector<std::string> lines = split(text, "\n");
  std::shuffle(lines.begin() + static_cast<long>(fixed), lines.end(), random);
  return join(lines, "\n") + "\n";
}

// Each match gets one of the words, or a longer one once those are used up.
void rename_in(Files& files, const std::string& pattern, std::vector<std::string> words,
               std::mt19937& random) {
  std::shuffle(words.begin(), words.end(), random);
  std::map<std::string, std::string> names;
  const std::regex name(pattern);
  for (auto& [file, text] : files) {
    std::string renamed;
    std::string rest = text;
    for (std::smatch match; std::regex_search(rest, match, name); rest = match.suffix()) {
      const std::size_t n = names.size();
      renamed +=
          match.prefix().str() +
          names.emplace(match.str(), words[n % words.size()] + std::string(n / words.size(), '_'))
              .first->second;
    }
    text = renamed + rest;
  }
}

void expect_same_with_only(const Files& files, const std::string& input, const Verdicts& verdicts,
                           std::mt19937& random) {
  const auto one = *std::next(verdicts.begin(), static_cast<long>(random() % verdicts.size()));
  EXPECT_EQ(verdicts_on(files, input, {"--only", one.first}), Verdicts{one});
}

TEST(MetamorphicPlans, KeepTheirVerdictsUnderRenamingReorderingAndOnly) {
  for (unsigned seed = 0; seed < (is_thorough() ? 300U : 10U); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    Files files;
    for (const OutputFile& file : layout_files(random_plan(random)))
      files[file.name] = file.content;
    const Verdicts verdicts = verdicts_on(files, "").value();
    expect_same_with_only(files, "", verdicts, random);

    Files changed = files;
    for (auto& [name, text] : changed) text = with_lines_shuffled(text, 1, random);
    rename_in(changed, "\\b(S[0-9]|[A-Z])\\b",
              {"gate", "once", "entry", "(A)", "beyond_a", "green(S0)", "TRUE", "gate#7",
               "a_border", "has", "x!1", "|", "route", "hazard"},
              random);
    EXPECT_EQ(verdicts_on(changed, "").value_or(verdicts), verdicts);

    // As a spreadsheet's sort does, which may take the header along.
    for (const auto& [name, text] : files) {
      changed = files;
      changed[name] = with_lines_shuffled(text, 0, random);
      EXPECT_EQ(verdicts_on(changed, "").value_or(verdicts), verdicts) << changed[name];
    }
  }
}

std::string random_formula(const std::vector<std::string>& names, int depth, std::mt19937& random) {
  const std::string sign = random() % 3 == 0 ? "~" : "";
  if (depth == 0) return sign + names[random() % names.size()];
  const std::string left = random_formula(names, depth - 1, random);
  const std::string right = random_formula(names, depth - 1, random);
  return fmt::format("{}({} {} {})", sign, left, random() % 2 == 0 ? '&' : '#', right);
}

TEST(MetamorphicPrograms, KeepTheirVerdictsUnderRenamingReorderingAndOnly) {
  std::map<std::string, unsigned> seen;
  for (unsigned seed = 0; seed < (is_thorough() ? 500U : 12U); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const std::vector<std::string> names{"V0", "V1", "V2", "V3", "V4", "V5"};
    Files files{{"track.csv", "track,from,to,detector\nA,a,b,V3\nB,b,c,V4\nC,c,d,V5\n"},
                {"signals.csv", "signal,track\nS,A\n"}};
    for (const char* result : {"V0", "V1", "V2", "S_GLFL_ACO"})
      files["p.vlc"] += fmt::format("{} = {}\n", result, random_formula(names, 2, random));
    files["p.vlc"] += fmt::format("S_R_ACO = ~V4 # {}\n", random_formula(names, 1, random));
    for (int i = 0; i < 4; ++i) {
      const std::string premise = random_formula({"V0", "V1", "V2"}, 1, random);
      files["requirements.txt"] += fmt::format("r{}: {} & V{} => V{}_J_1 # {}\n", i, premise, i % 3,
                                               i % 2, random_formula(names, 1, random));
    }
    const Verdicts verdicts = verdicts_on(files, "p.vlc").value();
    for (const auto& [label, verdict] : verdicts) ++seen[verdict];
    expect_same_with_only(files, "p.vlc", verdicts, random);

    Files changed = files;
    changed["requirements.txt"] = with_lines_shuffled(files["requirements.txt"], 0, random);
    changed["track.csv"] = with_lines_shuffled(files["track.csv"], seed % 2, random);
    rename_in(changed, "V[0-9]",
              {"gate", "cycle", "timer1", "true", "and", "invariant", "B_TR_DI", "r0"}, random);
    EXPECT_EQ(verdicts_on(changed, "p.vlc").value_or(verdicts), verdicts);
  }
  EXPECT_GT(std::min(seen["proved"], seen["violated"]), 2);
}

}  // namespace
}  // namespace railproof::testing
