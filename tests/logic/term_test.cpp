#include "harness.h"
#include "logic/build.h"
#include "logic/evaluator.h"
#include "logic/polynomial.h"
#include "logic/print.h"
#include "solver/wire.h"

namespace railproof::testing {
namespace {

const char* const vocabulary =
    "sort S enum E { A, B } const a: S const n(S): S? const x, y: real const p, q: bool const e: E";

const std::vector<std::string> sample_formulas{"x - (y - 1) * 2 >= -x",
                                               "x^2 * y / (x * y + 1) < 1/3",
                                               "(p -> q) -> p",
                                               "not (p and q) or p",
                                               "(p <-> q) <-> p",
                                               "(forall s: S. n(s) != null) and p",
                                               "exists s, r: S, v: real. n(s) = r and v > x",
                                               "min(x, 1) + abs(y) = (if p then x else max(x, y))",
                                               "e != A"};

TEST(Term, ReadsBackAsItIsPrinted) {
  for (const std::string& text : sample_formulas) {
    const Term term = formula(vocabulary, text);
    EXPECT_EQ(to_string(formula(vocabulary, to_string(term))), to_string(term)) << text;
  }
  EXPECT_EQ(to_string(formula(vocabulary, "((x) - y * 2) <= 0 and (not (p))")),
            "x - 2 * y <= 0 and not p");
}

TEST(Term, SurvivesTheWayToAWorker) {
  const auto terms =
      mapped(sample_formulas, [](const std::string& t) { return formula(vocabulary, t); });
  const std::vector<Value> values{true, Element{}, Element{3},
                                  Number::roots_of(Univariate({-2, 0, 1}))[0]};
  WireWriter writer;
  writer.write(terms);
  writer.write(values);
  WireReader reader(writer.take_message());
  EXPECT_TRUE(reader.terms() == terms);
  EXPECT_TRUE(reader.values() == values);
}

TEST(Term, SubstitutionRenamesWhatWouldCapture) {
  const Term outer = formula(vocabulary, "forall s: S. exists r: S. r != s");
  const Term r = outer.body().bound_variables()[0];
  EXPECT_EQ(to_string(substitute(outer.body(), outer.bound_variables(), {r})),
            "exists r1: S. r1 != r");
}

TEST(Polynomial, IsCanonical) {
  const Term equation = formula(vocabulary, "(x + y)^2 - 2 * y * x = y * y + x * x");
  EXPECT_TRUE(Polynomial(equation[0]) == Polynomial(equation[1]));
  EXPECT_EQ(
      to_string(Polynomial(equation[0]).derivative(formula(vocabulary, "x = 0")[0]).to_term()),
      "2 * x");
}

TEST(Evaluator, RangesOverElementsButNotNull) {
  const System system = spec(vocabulary);
  Structure structure{{{system.sorts[0], 2}}};
  structure.functions[system.constants[1]].table[{Element{0}}] = Element{1};
  const auto holds = [&](const std::string& text) {
    return is_model(structure, {formula(vocabulary, text)});
  };
  EXPECT_TRUE(holds("forall s: S. s != null and n(s) != s"));
  EXPECT_FALSE(holds("forall s: S?. s != null"));
  EXPECT_TRUE(holds("n(a) != null and n(n(a)) = null"));
  structure.functions[system.constants[0]].table[{}] = Element{};
  EXPECT_FALSE(holds("true")) << "a constant of type S is null";
}

}  // namespace
}  // namespace railproof::testing
