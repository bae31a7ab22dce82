#include "hybrid/enclosure.h"

#include <cmath>

#include "harness.h"
#include "read/kyx/reader.h"

namespace railproof::testing {
namespace {

// Bounds on x after the flow, from x = `start` and y = 0.
std::optional<hybrid::Interval> bounds_after(const std::string& flow, int start,
                                             const Rational& duration, std::size_t steps) {
  const auto entries =
      kyx::read_archive(make_source("flow.kyx", "Problem [{" + flow + "}] x = y End."));
  const Term x = Term::variable("x", {Sort::real()});
  const hybrid::Enclosure state{
      {x, hybrid::Interval::exactly(start)},
      {Term::variable("y", {Sort::real()}), hybrid::Interval::exactly(0)}};
  const auto end =
      hybrid::enclose_flow(*entries[0].claim->program->parts[0], state, duration, steps);
  return end ? std::optional(end->at(x)) : std::nullopt;
}

TEST(Enclosure, HoldsTheSolutionAndClosesInOnIt) {
  const std::vector<std::pair<std::string, double>> solutions{
      {"x' = -x", 2 * std::exp(-1.0)},
      {"x' = -1 - x^2/10",
       std::sqrt(10.0) * std::tan(std::atan(2 / std::sqrt(10.0)) - 1 / std::sqrt(10.0))},
      {"x' = 1/x", std::sqrt(6.0)},
      {"x' = x^(1/2)", std::pow(std::sqrt(2.0) + 0.5, 2)},
      {"x' = y, y' = -x", 2 * std::cos(1.0)},
      {"x' = abs(y - 1/3), y' = 1", 2 + 5.0 / 18},
      {"x' = min(x, 3)", 3 + 3 * (1 - std::log(1.5))}};
  for (const auto& [flow, exact] : solutions) {
    for (const std::size_t steps : {8, 64}) {
      const auto bounds = bounds_after(flow, 2, 1, steps);
      ASSERT_TRUE(bounds) << flow;
      EXPECT_LE(bounds->low.get_d(), exact + 1e-12) << flow;
      EXPECT_GE(bounds->high.get_d(), exact - 1e-12) << flow;
      EXPECT_LT(Rational(bounds->high - bounds->low).get_d(),
                5.0 / static_cast<double>(steps * steps))
          << flow;
    }
  }
}

TEST(Enclosure, IsExactForAPolynomialSolution) {
  EXPECT_EQ(bounds_after("x' = y^2, y' = 1", 0, 1, 4).value().to_string(), "1/3");
}

TEST(Enclosure, RefusesWhatIsNoRun) {
  EXPECT_TRUE(bounds_after("x' = -x & x >= 1", 2, Rational(2, 3), 64));
  EXPECT_FALSE(bounds_after("x' = -x & x >= 1", 2, Rational(7, 10), 64));
  // The domain holds at the end of each step, but not between.
  EXPECT_FALSE(bounds_after("x' = x & x != 5/2", 2, 1, 64));
  // The solution is infinite at 1/2.
  EXPECT_FALSE(bounds_after("x' = x^2", 2, 1, 64));
  EXPECT_FALSE(bounds_after("x' = -1 + 0*(1/x)", 2, 3, 64));
}

}  // namespace
}  // namespace railproof::testing
