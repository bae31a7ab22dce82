#include "support/number.h"

#include <rapidcheck.h>

#include <cmath>

#include "harness.h"

namespace railproof::testing {
namespace {

Number square_root(long n) { return Number::roots_of(Univariate({-n, 0, 1})).back(); }

Rational small_fraction() {
  return Rational(*rc::gen::inRange(-30, 30)) / *rc::gen::inRange(1, 12);
}

Number small_surd() {
  return Number(small_fraction()) * square_root(*rc::gen::inRange(0, 7)) + Number(small_fraction());
}

TEST(Number, KnowsWhenItIsRational) {
  EXPECT_EQ((square_root(2) * square_root(8)).to_string(), "4");
  EXPECT_EQ((square_root(2) - square_root(2)).sign(), 0);
  EXPECT_FALSE((square_root(2) + square_root(3)).is_rational());
}

TEST(Number, PrintsExactly) {
  EXPECT_EQ(Number(Rational(-1, 8)).to_string(), "-0.125");
  EXPECT_EQ(Number(Rational(1, 3)).to_string(), "1/3");
  EXPECT_EQ((Number(1) - square_root(2)).to_string(), "1 - sqrt(2)");
  EXPECT_EQ(Number::roots_of(Univariate({-2, 0, 0, 1}))[0].to_string(), "root 1 of x^3 - 2");
}

TEST(Number, AgreesWithFloatingPointAndTheFieldLaws) {
  EXPECT_TRUE(rc::check([] {
    const Number a = small_surd();
    const Number b = small_surd();
    RC_ASSERT(std::abs((a * b).approximation() - a.approximation() * b.approximation()) < 1e-6);
    RC_ASSERT((a + b) - b == a);
    RC_ASSERT(Number(a.floor()) <= a && a < Number(a.floor() + 1));
    if (a.sign() != 0) RC_ASSERT(a * a.inverse() == Number(1));
    if (a < b) RC_ASSERT(a < Number(rational_between(a, b)) && Number(rational_between(a, b)) < b);
  }));
}

TEST(Rational, ReadsWhatItPrints) {
  EXPECT_TRUE(rc::check([] {
    const Rational value = small_fraction();
    RC_ASSERT(parse_rational(to_string(value)) == value);
  }));
  for (const char* bad : {"", "1/0", "1.", ".5", "1e3", "--1"})
    EXPECT_FALSE(parse_rational(bad)) << bad;
}

}  // namespace
}  // namespace railproof::testing
