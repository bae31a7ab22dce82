// Our algebraic numbers and cylindrical decomposition confirm every counterexample, so they are
// compared with Z3's on random nonlinear input.

#include <fmt/core.h>

#include <random>

#include "harness.h"
#include "logic/build.h"
#include "logic/sentence.h"
#include "logic/traverse.h"
#include "solver/isolated_query.h"
#include "support/diagnostic.h"
#include "support/text.h"

namespace railproof::testing {
namespace {

constexpr Budget algebra_budget = 300'000;

class RandomAlgebra {
 public:
  int small() { return static_cast<int>(random_() % 9) - 4; }
  std::string pick(const std::vector<std::string>& options) {
    return options[random_() % options.size()];
  }

  std::string atom() {
    std::vector<std::string> summands{std::to_string(small())};
    while (summands.size() < 4) {
      const int factor = small();
      summands.push_back(
          fmt::format("({}) * {}", factor, pick({"x", "y", "x * x", "y * y", "x * y"})));
    }
    return join(summands, " + ") + pick({" < 0", " <= 0", " = 0", " = 0", " != 0"});
  }

  /// An irrational number, and a formula that says that the unknown is it.
  std::pair<Number, Term> root(Term unknown) {
    std::vector<Rational> coefficients{small(), small(), small()};
    if (random_() % 2 == 0) coefficients.emplace_back(small());
    const std::vector<Number> roots = Number::roots_of(Univariate(coefficients));
    if (roots.empty()) return root(unknown);
    const std::size_t which = random_() % roots.size();
    if (roots[which].is_rational()) return root(unknown);
    const auto value = mapped(indices_below(coefficients.size()), [&](std::size_t i) {
      return product({real(coefficients[i]), power(unknown, i)});
    });
    const double near = roots[which].approximation();
    return {roots[which],
            conjunction({equal(sum(value), real(0)), less(real(Rational(near - 1e-6)), unknown),
                         less(unknown, real(Rational(near + 1e-6)))})};
  }

  static Term real(const Rational& value) { return numeral(value, Sort::real()); }

 private:
  std::mt19937 random_;
};

TEST(Algebra, NumbersAgreeWithZ3) {
  RandomAlgebra random;
  Context context;
  const Term a = call(Symbol("a", {}, {Sort::real()}));
  const Term b = call(Symbol("b", {}, {Sort::real()}));
  for (int round = 0; round < (is_thorough() ? 500 : 25); ++round) {
    const auto [x, is_x] = random.root(a);
    const auto [y, is_y] = random.root(b);
    const IsolatedAnswer z3 =
        ask_isolated(context, Configuration::Nlsat, algebra_budget, {is_x, is_y},
                     {a, sum({a, b}), product({a, b}), less(a, b), equal(a, b)});
    const std::vector<Value> ours{x, x + y, x * y, x < y, x == y};
    EXPECT_TRUE(z3.values == ours) << x.to_string() << " and " << y.to_string();
    EXPECT_NEAR((x / y).approximation(), x.approximation() / y.approximation(), 1e-6);
  }
}

TEST(Algebra, DecompositionAgreesWithZ3) {
  RandomAlgebra random;
  Context context;
  std::map<bool, int> compared;
  for (int round = 0; round < (is_thorough() ? 1500 : 60); ++round) {
    const std::vector<std::string> atoms{random.atom(), random.atom()};
    const std::string text =
        round % 3 == 0 ? fmt::format("forall x: real. exists y: real. {} or {}", atoms[0], atoms[1])
                       : fmt::format("exists x, y: real. {} and {}", atoms[0], atoms[1]);
    const Term sentence = formula("", text);
    const Answer answer =
        ask_isolated(context, Configuration::Quantifiers, algebra_budget, {sentence}).answer;
    if (answer == Answer::Unknown) continue;
    try {
      EXPECT_EQ(sentence_holds(sentence), answer == Answer::Sat) << text;
      ++compared[answer == Answer::Sat];
    } catch (const LimitExceeded&) {
      continue;
    }
  }
  EXPECT_GT(compared[true], 20);
  EXPECT_GT(compared[false], 4);
}

}  // namespace
}  // namespace railproof::testing
