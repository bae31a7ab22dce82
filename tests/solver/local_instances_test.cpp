// Where a problem is called decidable, its whole instance set must have its answer. A side
// condition that is missed shows as instances that have a model where the problem has none.

#include <random>

#include "harness.h"
#include "locality/decide.h"
#include "locality/fragment.h"
#include "logic/print.h"
#include "support/text.h"

namespace railproof::testing {
namespace {

constexpr const char* local_vocabulary = R"(
  sort A, B
  const a: A  const b: B  const n: int  const c: real
  const place(A), ahead(B): B?  const home(A): B  const holder(B): A?
  const p(A), q(B): bool  const size(A), cell(int): int  const f(real): real)";

const std::vector<std::vector<std::string>> open_atoms{
    {"p(x)", "q(y)", "place(x) = null", "place(x) = y", "home(x) = y", "q(home(x))", "x = a",
     "y = b", "ahead(y) = null", "ahead(y) = b", "holder(y) = x", "holder(y) = null",
     "ahead(home(x)) = null", "holder(home(x)) = x", "ahead(y) = y"},
    {"cell(i) <= cell(j)", "i <= j", "i < j", "i <= n", "i = n", "0 < i", "cell(i) = 0",
     "cell(i) > n", "cell(j) < 0", "i <= size(x)", "p(x)"},
    {"f(v) <= f(w)", "v <= w", "v < c", "v <= c", "v = 0", "0 < v", "f(v) > 0", "f(v) < c",
     "f(w) = 0", "f(v) >= v"}};
const std::vector<std::string> closed_atoms{"p(a)",         "q(b)",          "place(a) = b",
                                            "ahead(b) = b", "holder(b) = a", "cell(n) = 1",
                                            "n > 1",        "f(c) > f(0)",   "c > 0"};

Problem random_clauses(unsigned seed) {
  std::mt19937 random(seed);
  const auto literal = [&](const std::vector<std::string>& atoms) {
    const std::string sign = random() % 2 == 0 ? "not " : "";
    return sign + atoms[random() % atoms.size()];
  };
  Problem problem{{"ground", formula(local_vocabulary, literal(closed_atoms))}};
  for (unsigned clauses = 3 + random() % 4; clauses > 0; --clauses) {
    std::vector<std::string> literals(1 + random() % 3);
    for (std::string& each : literals) each = literal(open_atoms[seed % open_atoms.size()]);
    const std::string text = "forall x: A, y: B, i, j: int, v, w: real. " + join(literals, " or ");
    problem.push_back({text, formula(local_vocabulary, text)});
  }
  return problem;
}

TEST(LocalInstances, HaveTheAnswerOfTheirProblem) {
  std::map<Answer, unsigned> compared;
  for (unsigned seed = 0; seed < (is_thorough() ? 6'000 : 240); ++seed) {
    const Problem problem = random_clauses(seed);
    if (!classify(problem).is_decidable()) continue;
    Context context;
    const Problem ground = mapped(local_instances(problem), [](const Instance& i) {
      return Premise{"", i.formula};
    });
    const Answer answer = decide(context, problem, Effort::Small).answer;
    if (answer == Answer::Unknown) continue;
    ++compared[answer];
    EXPECT_EQ(decide(context, ground, Effort::Full).answer, answer)
        << join(mapped(problem, [](const Premise& p) { return to_string(p.formula); }), "\n");
  }
  EXPECT_GT(compared[Answer::Sat], 20);
  EXPECT_GT(compared[Answer::Unsat], 20);
}

TEST(LocalInstances, AreRefusedWhereASideConditionFails) {
  for (const char* clause :
       {"forall y: B. ahead(y) != null", "forall i: int. cell(i) < cell(i + 1)",
        "forall v, w: real. v < w -> f(v) < f(w)", "c * c = n",
        "forall v: real. v * v <= f(v) and f(v) <= v"}) {
    EXPECT_FALSE(classify({{clause, formula(local_vocabulary, clause)}}).is_decidable()) << clause;
  }
}

}  // namespace
}  // namespace railproof::testing
