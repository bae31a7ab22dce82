// Random specs with lemmas and divisions, each written in several ways that mean the same. Their
// verdicts must agree with each other, and with a search of their states that shares no code with
// the prover.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <random>
#include <regex>
#include <set>

#include "harness.h"
#include "support/text.h"

namespace railproof::testing {
namespace {

using Counters = std::array<int, 3>;
constexpr int highest_count = 3;

/// "counter <= other + offset", or "counter != offset" where there is no other.
struct Comparison {
  std::size_t counter;
  std::optional<std::size_t> other;
  int offset;

  bool holds(const Counters& c) const {
    return other ? c.at(counter) <= c.at(*other) + offset : c.at(counter) != offset;
  }
  std::string text() const {
    return other ? fmt::format("${} <= ${} + {}", counter, *other, offset)
                 : fmt::format("${} != {}", counter, offset);
  }
};

/// Under its guard it moves a counter within its range, and perhaps divides by a counter less one.
struct Move {
  Comparison guard;
  std::size_t counter;
  int change;
  std::optional<std::size_t> divisor;
};

struct Spelling {
  std::vector<std::string> names{"a", "b", "c", "q"};
  bool factors_out = false;
  unsigned order = 0;
};

class CounterSpec {
 public:
  explicit CounterSpec(unsigned seed) : random_(seed) {
    for (int i = 0; i < 3; ++i) {
      moves_.push_back({comparison(), below(3), below(3) == 0 ? -1 : 1,
                        below(4) == 0 ? std::optional(below(3)) : std::nullopt});
      claims.push_back(comparison_that_holds_at_first());
    }
    // So that each division is defined as long as the lemmas hold.
    for (const Move& move : moves_) {
      if (move.divisor) claims.push_back({*move.divisor, {}, 1});
    }
  }

  std::string text(const Spelling& spelling) const {
    std::string head =
        "var $0, $1, $2: int\nvar $3: real\ninit start: $0 = 0 and $1 = 0 and $2 = 0\n";
    std::size_t definitions = 0;
    const auto written = [&](const Comparison& comparison) {
      if (!spelling.factors_out) return comparison.text();
      head +=
          fmt::format("define defined_{}(z: int) = {}\n", ++definitions,
                      replaced_all(comparison.text(), fmt::format("${}", comparison.counter), "z"));
      return fmt::format("defined_{}(${})", definitions, comparison.counter);
    };
    std::vector<std::string> clauses;
    for (const auto& [guard, counter, change, divisor] : moves_) {
      clauses.push_back(fmt::format(
          "transition t{0} {{ require {1} and 0 <= ${2} + {3} <= {4}  ${2} := ${2} + {3} {5} }}",
          clauses.size(), written(guard), counter, change, highest_count,
          divisor ? fmt::format("$3 := 1 / (${} - 1)", *divisor) : ""));
    }
    for (std::size_t i = 0; i < claims.size(); ++i)
      clauses.push_back(
          fmt::format("{} p{}: {}", i == 0 ? "safety" : "invariant", i, written(claims[i])));
    if (spelling.order > 0)
      std::shuffle(clauses.begin(), clauses.end(), std::mt19937(spelling.order));
    std::string all = head + join(clauses, "\n");
    for (std::size_t i = 0; i < spelling.names.size(); ++i)
      all = replaced_all(all, fmt::format("${}", i), spelling.names[i]);
    return all;
  }

  /// The states that runs reach without dividing by zero, and whether some run does that.
  std::pair<std::set<Counters>, bool> reachable() const {
    std::set<Counters> seen{{}};
    bool divides_by_zero = false;
    for (std::vector<Counters> open{{}}; !open.empty();) {
      const Counters state = open.back();
      open.pop_back();
      for (const auto& [guard, counter, change, divisor] : moves_) {
        Counters next = state;
        next.at(counter) += change;
        if (!guard.holds(state) || next.at(counter) < 0 || next.at(counter) > highest_count)
          continue;
        const bool is_undefined = divisor && state.at(*divisor) == 1;
        divides_by_zero |= is_undefined;
        if (!is_undefined && seen.insert(next).second) open.push_back(next);
      }
    }
    return {seen, divides_by_zero};
  }

  std::vector<Comparison> claims;

 private:
  std::size_t below(std::size_t limit) { return random_() % limit; }

  Comparison comparison() {
    const std::size_t counter = below(3);
    if (below(3) == 0) return {counter, {}, static_cast<int>(below(5)) - 1};
    return {counter, (counter + 1 + below(2)) % 3, static_cast<int>(below(4)) - 1};
  }

  Comparison comparison_that_holds_at_first() {
    const Comparison drawn = comparison();
    return drawn.holds({}) ? drawn : comparison_that_holds_at_first();
  }

  std::mt19937 random_;
  std::vector<Move> moves_;
};

// The names in the string literals of the statements in src/ that make up a symbol.
std::vector<std::string> generated_words() {
  const std::set<std::string> reserved{"at",    "input", "run", "if",   "null", "not",
                                       "true",  "false", "for", "abs",  "min",  "max",
                                       "floor", "real",  "int", "sqrt", "z"};
  const std::regex making(R"re((?:\.constant|\.variable|\.symbol|name =)[^;"]{0,80}"([a-z]+))re");
  std::set<std::string> words;
  for (const auto& entry : fs::recursive_directory_iterator(project_file("src"))) {
    const std::string code = entry.is_regular_file() ? contents(entry.path()) : "";
    if (code.find("Generator") == std::string::npos) continue;
    for (std::sregex_iterator match(code.begin(), code.end(), making);
         match != std::sregex_iterator(); ++match) {
      if (!reserved.contains((*match)[1])) words.insert((*match)[1]);
    }
  }
  return {words.begin(), words.end()};
}

// Which of the two open verdicts a property gets depends on the order in which lemmas fail.
std::map<std::string, std::string> verdicts_on(const std::string& text,
                                               const std::vector<std::string>& options = {}) {
  const Scratch scratch;
  const Outcome outcome =
      run(concatenated(std::vector<std::string>{"check", scratch.write("s.rail", text), "--json",
                                                "--jobs", "1", "--depth", "9"},
                       options));
  EXPECT_NE(outcome.out, "") << outcome.err << text;
  std::map<std::string, std::string> verdicts;
  const Json report = outcome.json();
  for (const Json& property : report["properties"])
    verdicts[property["name"]] =
        property["verdict"] == "not-inductive" ? "unknown" : property["verdict"];
  return verdicts;
}

TEST(MetamorphicSpecs, KeepTheirVerdictsAndAgreeWithASearch) {
  std::vector<std::string> words = generated_words();
  std::map<std::string, int> seen;
  for (unsigned seed = 0; seed < (is_thorough() ? 400 : 16); ++seed) {
    const CounterSpec random(seed);
    const std::string text = random.text({});
    const auto verdicts = verdicts_on(text);
    const auto [states, divides_by_zero] = random.reachable();
    for (std::size_t i = 0; i < random.claims.size(); ++i) {
      const std::string name = fmt::format("p{}", i);
      const bool holds =
          std::ranges::all_of(states, [&](const Counters& c) { return random.claims[i].holds(c); });
      ++seen[verdicts.at(name)];
      EXPECT_FALSE(verdicts.at(name) == "proved" && (!holds || divides_by_zero)) << name << " of\n"
                                                                                 << text;
      EXPECT_FALSE(verdicts.at(name) == "violated" && holds) << name << " of\n" << text;
    }
    const std::string one = fmt::format("p{}", seed % 3);
    EXPECT_EQ(verdicts_on(text, {"--only", one}).at(one), verdicts.at(one)) << text;
    std::shuffle(words.begin(), words.end(), std::mt19937(seed));
    const std::string other = random.text({words, seed % 2 == 0, seed + 1});
    EXPECT_EQ(verdicts_on(other), verdicts) << other;
  }
  EXPECT_EQ(seen.size(), 3) << "proved, violated and unknown all come up";
}

TEST(MetamorphicSpecs, MayNameAFunctionByAnyGeneratedWord) {
  const std::vector<std::string> words = generated_words();
  EXPECT_THAT(words, ::testing::IsSupersetOf({"element", "times", "assumed", "some"}));
  const std::string text =
      "sort S  const s1, s2, s3: S  const $(S): real\n"
      "axiom apart: s1 != s2 and s2 != s3 and s1 != s3\n"
      "axiom same: $(s1) = $(s2) and $(s2) = $(s3) and $(s1) > 2\n"
      "safety holds: $(s1) * $(s2) != 3  safety fails: $(s1) * $(s2) != 9";
  const std::map<std::string, std::string> expected{{"holds", "proved"}, {"fails", "violated"}};
  for (const std::string& word : words) {
    if (!is_thorough() && word != "element" && index_of(words, word) % 4 != 0) continue;
    EXPECT_EQ(verdicts_on(replaced_all(text, "$", word)), expected) << word;
  }
}

}  // namespace
}  // namespace railproof::testing
