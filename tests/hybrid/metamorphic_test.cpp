// What must not change an entry's verdict, and a simulation that every proof must stand up to.

#include <fmt/core.h>

#include <map>
#include <regex>
#include <set>

#include "harness.h"
#include "hybrid/random_archive.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof::testing::archives {
namespace {

using Verdicts = std::map<std::string, std::string>;

Verdicts verdicts_of_archive(const std::string& archive, const std::vector<std::string>& options) {
  const Scratch scratch;
  const Outcome outcome = run(concatenated(
      std::vector<std::string>{"check", scratch.write("random.kyx", archive), "--json"}, options));
  EXPECT_NE(outcome.code, 2) << outcome.err;
  Verdicts verdicts;
  const Json report = outcome.json();
  for (const Json& property : report["properties"])
    verdicts[property["name"]] = property["verdict"];
  return verdicts;
}

// The words in the string literals of src/. Unless it is thorough, only in lines that make symbols.
std::vector<std::string> words_in_source() {
  const std::regex literal("\"[^\"]*\"");
  const std::regex word("[A-Za-z][A-Za-z0-9]*");
  std::set<std::string> words;
  for (const auto& file : fs::recursive_directory_iterator(project_file("src"))) {
    if (file.path().extension() != ".cpp") continue;
    for (const std::string& line : split(contents(file.path()), "\n")) {
      const auto has = [&](const char* part) { return line.find(part) != std::string::npos; };
      if (!is_thorough() && !has("constant(") && !has("variable(") && !has("symbol(")) continue;
      for (std::sregex_iterator text(line.begin(), line.end(), literal), end; text != end; ++text) {
        for (std::sregex_iterator found((*text)[0].first, (*text)[0].second, word); found != end;
             ++found)
          words.insert(found->str());
      }
    }
  }
  for (const char* keyword : {"End", "true", "false", "if", "else", "min", "abs"})
    words.erase(keyword);
  return {words.begin(), words.end()};
}

class MetamorphicArchives : public ::testing::Test {
 protected:
  void SetUp() override {
    for (std::size_t i = 0; i < (is_thorough() ? 1'500 : 40); ++i)
      claims_.push_back(random_claim(random_));
  }

  template <class StyleOf>
  std::string archive(const StyleOf& style_of, bool backwards = false) const {
    auto entries = mapped(indices_below(claims_.size()), [&](std::size_t i) {
      return entry_text(std::to_string(i), claims_[i], style_of(i));
    });
    if (backwards) std::ranges::reverse(entries);
    return join(entries, "\n");
  }

  // The search for runs takes most of the time, and cannot turn a proof into anything else.
  static Verdicts proofs_in(const std::string& text) {
    return verdicts_of_archive(text, {"--depth", "0"});
  }

  template <class StyleOf>
  void expect_same_verdicts(const StyleOf& style_of, bool backwards = false) const {
    const Verdicts changed = proofs_in(archive(style_of, backwards));
    const Verdicts plain = proofs_in(archive([](std::size_t) { return Style(); }));
    ASSERT_EQ(plain.size(), claims_.size());
    for (std::size_t i = 0; i < claims_.size(); ++i) {
      const std::string title = std::to_string(i);
      EXPECT_EQ(changed.at(title), plain.at(title)) << entry_text(title, claims_[i], style_of(i));
    }
  }

  std::mt19937 random_{15};
  std::vector<Node> claims_;
};

TEST_F(MetamorphicArchives, NoSimulationBreaksAProof) {
  std::size_t proofs = 0;
  std::size_t broken = 0;
  const Verdicts verdicts =
      proofs_in(archive([](std::size_t i) { return Style{.factors = i % 2 == 0}; }));
  for (std::size_t i = 0; i < claims_.size(); ++i) {
    const std::string& verdict = verdicts.at(std::to_string(i));
    const bool is_broken = is_broken_by_simulation(claims_[i], random_);
    proofs += verdict == "proved" ? 1 : 0;
    broken += is_broken ? 1 : 0;
    EXPECT_FALSE(is_broken && (verdict == "proved" || verdict == "vacuous"))
        << entry_text(verdict, claims_[i], {.factors = i % 2 == 0});
  }
  EXPECT_GT(proofs, claims_.size() / 5);
  EXPECT_GT(broken, claims_.size() / 5);
}

TEST_F(MetamorphicArchives, NamesDoNotMatter) {
  const std::vector<std::string> words = words_in_source();
  expect_same_verdicts([&](std::size_t i) {
    const auto word = [&](std::size_t k) { return words[(variable_count * i + k) % words.size()]; };
    return Style{.names = {word(0), word(1), word(2)}};
  });
}

TEST_F(MetamorphicArchives, DefinitionsDoNotMatter) {
  expect_same_verdicts([](std::size_t) { return Style{.factors = true}; });
}

TEST_F(MetamorphicArchives, OrderDoesNotMatter) {
  expect_same_verdicts([](std::size_t) { return Style{.reverses = true}; }, true);
}

TEST_F(MetamorphicArchives, AnEntryAloneHasTheSameVerdict) {
  claims_.resize(claims_.size() / 8);
  const std::string text = archive([](std::size_t) { return Style(); });
  for (const auto& [title, verdict] : verdicts_of_archive(text, {"--effort", "low"}))
    EXPECT_EQ(verdicts_of_archive(text, {"--effort", "low", "--only", title}),
              (Verdicts{{title, verdict}}));
}

// All that the prover adds here, such as roots and durations, is known not to be negative. A
// variable that fell together with one of those would make its entry provable.
TEST(MetamorphicNames, AVariableIsNoneOfTheProversOwn) {
  const std::vector<std::string> words = words_in_source();
  ASSERT_TRUE(contains(words, "root") && contains(words, "duration"));
  const auto entry_for = [](const std::string& word) {
    return fmt::format(
        "Theorem \"{0}\" Problem a_ >= 0 & 1 <= a_^(1/2) + (a_ + 1)^(1/2) + (a_ + 2)^(1/2) + (a_ + "
        "3)^(1/2) -> "
        "({0} >= 0 | [{0} := *; {{b_' = 1 & b_ != 1}}] ({0} >= 0 | [{0} := *;] {0} >= 0)) End. "
        "End.\n",
        word);
  };
  const Verdicts verdicts = verdicts_of_archive(join(mapped(words, entry_for), ""), {});
  for (const std::string& word : words) EXPECT_EQ(verdicts.at(word), "violated") << word;
}

}  // namespace
}  // namespace railproof::testing::archives
