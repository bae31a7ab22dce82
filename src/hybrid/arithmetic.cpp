#include "hybrid/arithmetic.h"

#include <algorithm>

#include "hybrid/formula.h"
#include "locality/model_search.h"
#include "logic/build.h"
#include "logic/evaluator.h"
#include "solver/ground_solver.h"

namespace railproof::hybrid {
namespace {

constexpr std::size_t most_unit_divisors = 3;
constexpr Budget linear_budget = 50'000;
constexpr Work work_per_model = 500'000;

}  // namespace

Problem arithmetic_problem(const std::vector<Term>& formulas) {
  const Term zero = numeral(0, Sort::real());
  Problem problem;
  TermMap roots;
  const auto name_root = [&](Term node, std::vector<Term> operands) {
    if (!is_square_root(node) || !node.is_closed()) return rebuild(node, std::move(operands));
    const auto [entry, is_new] = roots.try_emplace(
        node, generated_constant("root#" + std::to_string(roots.size()), node.type()));
    const Term root = entry->second;
    if (is_new) {
      problem.push_back(
          {"a square root",
           implication(less_equal(zero, operands[0]),
                       conjunction({less_equal(zero, root), equal(power(root, 2), operands[0])}))});
    }
    return root;
  };
  for (const Term formula : formulas) {
    const Term named = rewrite(formula, name_root);
    problem.push_back({"a fact", named});
  }
  return problem;
}

bool models_are_faithful(const Problem& problem) {
  return std::ranges::none_of(applications_in(formulas_of(problem)), is_square_root);
}

std::vector<Term> unit_divisors(const std::vector<Term>& formulas) {
  std::vector<Term> uses;
  for (const Term term : subterms(formulas)) {
    if (term.is(Op::Divide))
      append(uses,
             filtered(applications_in({term[1]}), [](Term t) { return t.operands().empty(); }));
  }
  std::vector<Term> divisors;
  for (const Term use : uses) add_once(divisors, use);
  std::ranges::stable_sort(divisors, std::greater(),
                           [&](Term divisor) { return std::ranges::count(uses, divisor); });
  if (divisors.size() > most_unit_divisors)
    divisors.erase(divisors.begin() + most_unit_divisors, divisors.end());
  return divisors;
}

bool Arithmetic::entails(const std::vector<Term>& facts, Term goal) {
  if (goal.is_true()) return true;
  const std::vector<Term> formulas = concatenated(facts, std::vector{negation(goal)});
  const auto [entry, is_new] = entailments_.try_emplace(conjunction(formulas), false);
  if (!is_new) return entry->second;
  context_.stop_after(resources_.timeout_seconds);
  const Decision decision = decide(context_, arithmetic_problem(formulas), Effort::Least);
  has_unconfirmed_ |= decision.single_configuration;
  return entry->second = decision.answer == Answer::Unsat;
}

bool Arithmetic::plainly_contradict(const std::vector<Term>& facts) {
  context_.stop_after(resources_.timeout_seconds);
  GroundSolver solver(context_);
  for (const Term fact : facts) {
    if (!fact.has_quantifier() && !fact.is_nonlinear()) solver.add(fact);
  }
  return solver.check(linear_budget) == Answer::Unsat;
}

std::optional<Structure> Arithmetic::model_of(const std::vector<Term>& formulas, bool for_reading) {
  const Problem general = arithmetic_problem(formulas);
  if (!models_are_faithful(general)) return std::nullopt;
  const std::vector<Term> divisors = unit_divisors(formulas);
  for (const std::vector<Term>& units : {divisors, std::vector<Term>()}) {
    TermMap ones;
    for (const Term unit : units) ones.emplace(unit, numeral(1, Sort::real()));
    const Problem problem = mapped(general, [&](const Premise& p) {
      return Premise{p.label, replace(p.formula, ones)};
    });
    context_.stop_after(resources_.timeout_seconds);
    std::optional<Structure> model;
    {
      const WorkLimit limit(context_, work_per_model);
      model = decide(context_, problem, Effort::Small).model;
    }
    if (model && for_reading) model = simplify_model(context_, problem, *model);
    for (const Term unit : model ? units : std::vector<Term>())
      model->functions[unit.symbol()].table[{}] = Number(1);
    if (model && is_model(*model, formulas_of(general))) return model;
    if (units.empty()) break;
  }
  return std::nullopt;
}

}  // namespace railproof::hybrid
