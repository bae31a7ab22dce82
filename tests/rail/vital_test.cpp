// Compares the verdicts on random programs with a simulation of all inputs in all states.

#include <fmt/core.h>

#include <random>
#include <set>

#include "harness.h"
#include "rail/vital/check.h"
#include "read/vlc/reader.h"

namespace railproof::testing {
namespace {

constexpr unsigned assigned_names = 5;
constexpr unsigned all_names = 7;
constexpr unsigned kept_cycles = 3;

/// The names as bits, at the end of this cycle and of those before.
using History = std::array<unsigned, kept_cycles>;

struct RandomFormula {
  std::string text;
  std::function<bool(const History&)> holds;
};

RandomFormula random_formula(std::mt19937& random, int depth, unsigned lookback,
                             unsigned& furthest) {
  if (depth == 0) {
    const unsigned name = random() % all_names;
    const unsigned ago = random() % 2 == 0 ? 0 : random() % (lookback + 1);
    const bool negated = random() % 3 == 0;
    furthest = std::max(furthest, ago);
    return {
        fmt::format("{}{}V{}", negated ? "~" : "", name, ago > 0 ? fmt::format("_J_{}", ago) : ""),
        [=](const History& h) { return (((h.at(ago) >> name) & 1U) != 0) != negated; }};
  }
  const RandomFormula a = random_formula(random, depth - 1, lookback, furthest);
  const RandomFormula b =
      random_formula(random, int(random() % unsigned(depth)), lookback, furthest);
  const bool is_and = random() % 3 > 0;
  return {fmt::format("({} {} {})", a.text, is_and ? "&" : "#", b.text), [=](const History& h) {
            return is_and ? a.holds(h) && b.holds(h) : a.holds(h) || b.holds(h);
          }};
}

struct RandomEquation {
  unsigned name;
  unsigned delay;
  RandomFormula formula;
};

// Each reachable history, with the first cycle in which it comes up after so many cycles.
std::map<std::pair<History, unsigned>, unsigned> reachable(
    const std::vector<RandomEquation>& program) {
  using State = std::tuple<History, std::vector<unsigned>, unsigned>;
  std::set<State> seen{{{}, std::vector<unsigned>(program.size()), 0}};
  std::vector<State> layer(seen.begin(), seen.end());
  std::map<std::pair<History, unsigned>, unsigned> found;
  for (unsigned cycle = 1; !layer.empty(); ++cycle) {
    for (const auto& [old, old_timers, age] : std::exchange(layer, {})) {
      for (unsigned inputs = 0; inputs < 1U << (all_names - assigned_names); ++inputs) {
        History now{old[0] % (1U << assigned_names) | inputs << assigned_names, old[0], old[1]};
        std::vector<unsigned> timers = old_timers;
        for (std::size_t i = 0; i < program.size(); ++i) {
          const bool holds = program[i].formula.holds(now);
          now[0] = (now[0] & ~(1U << program[i].name)) |
                   unsigned(holds && timers[i] == program[i].delay) << program[i].name;
          timers[i] = holds ? std::min(timers[i] + 1, program[i].delay) : 0;
        }
        const unsigned runs = std::min(age + 1, kept_cycles);
        found.emplace(std::pair(now, runs), cycle);
        if (seen.emplace(now, timers, runs).second) layer.emplace_back(now, timers, runs);
      }
    }
  }
  return found;
}

TEST(RandomPrograms, GetTheVerdictsOfExhaustiveSimulation) {
  std::map<std::string, int> kinds;
  for (unsigned seed = 0; seed < (is_thorough() ? 1500U : 60U); ++seed) {
    std::mt19937 random(seed);
    std::vector<RandomEquation> program;
    std::string text;
    for (unsigned i = 0, unused = 0; i <= assigned_names; ++i) {
      const RandomEquation& e = program.emplace_back(RandomEquation{
          i % assigned_names, random() % 5 == 0 ? 2U : 0U, random_formula(random, 2, 0, unused)});
      text += fmt::format("{}V = after {}: {}\n", e.name, e.delay, e.formula.text);
    }
    const auto histories = reachable(program);
    for (int k = 0; k < 6; ++k) {
      unsigned lookback = 0;
      const RandomFormula bad = random_formula(random, 2, kept_cycles - 1, lookback);
      unsigned first_failure = 0;
      for (const auto& [state, cycle] : histories) {
        if (state.second > lookback && bad.holds(state.first) &&
            (first_failure == 0 || cycle < first_failure))
          first_failure = cycle;
      }
      const Result result =
          vital::check(vlc::read_program(make_source("p", text)),
                       vlc::read_requirements(make_source("r", "r: ~" + bad.text)), {});
      const Finding& finding = result.properties.at(0);
      ASSERT_EQ(finding.verdict, first_failure == 0 ? Verdict::Proved : Verdict::Violated)
          << text << bad.text;
      EXPECT_EQ(finding.run ? finding.run->frames.size() - 1 : 0, first_failure)
          << text << bad.text;
      ++kinds[finding.run ? "run" : result.obligations.at(0).kind];
    }
  }
  EXPECT_GT(std::min({kinds["run"], kinds["copies"], kinds["initial"]}), 10);
}

TEST(HoornProgram, CanClearEverySignal) {
  std::string never;
  for (const Layout::Signal& signal : layout_in("hoorn").signals)
    never += fmt::format("{0}: {0}_R_ACO # {0}_GLFL_ACO\n", signal.name.text);
  const Scratch scratch;
  const Json result = run({"check", project_file("specs/hoorn/hoorn.vlc"), "--json",
                           "--requirements", scratch.write("r", never)})
                          .json();
  ASSERT_EQ(result["properties"].size(), 8);
  for (const Json& property : result["properties"])
    EXPECT_EQ(property["verdict"], "violated") << property["name"];
}

}  // namespace
}  // namespace railproof::testing
