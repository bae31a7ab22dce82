#include "hybrid/arithmetic.h"

#include <algorithm>

#include "hybrid/formula.h"
#include "locality/model_search.h"
#include "logic/build.h"
#include "logic/evaluator.h"
#include "solver/ground_solver.h"
#include "solver/nonlinear.h"
#include "support/progress.h"

namespace railproof::hybrid {
namespace {

constexpr std::size_t most_unit_divisors = 3;
constexpr Budget linear_budget = 50'000;
constexpr Work work_per_model = 500'000;
constexpr Work work_per_sample = 150'000;
constexpr Budget sample_budget = 40'000;

Problem with_numbers(const Problem& problem, const TermMap& numbers) {
  return mapped(problem, [&](const Premise& p) {
    return Premise{p.label, replace(p.formula, numbers)};
  });
}

std::optional<Structure> completed(Structure model, const TermMap& numbers,
                                   const Problem& general) {
  for (const auto& [constant, value] : numbers)
    model.functions[constant.symbol()].table[{}] = value.number();
  if (!is_model(model, formulas_of(general))) return std::nullopt;
  return model;
}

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
  const Problem problem = arithmetic_problem(formulas);
  const Decision decision = decide(context_, problem, Effort::Least);
  if (decision.answer == Answer::Unsat && decision.method != Decision::Method::Syntax)
    lemmas_.push_back({problem, decision});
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

std::optional<Structure> Arithmetic::model_of(const std::vector<Term>& formulas) {
  const Problem general = arithmetic_problem(formulas);
  if (!models_are_faithful(general)) return std::nullopt;
  TermMap ones;
  for (const Term unit : unit_divisors(formulas)) ones.emplace(unit, numeral(1, Sort::real()));
  for (const TermMap& numbers : {ones, TermMap()}) {
    const Problem problem = with_numbers(general, numbers);
    context_.stop_after(resources_.timeout_seconds);
    std::optional<Structure> model;
    {
      const WorkLimit limit(context_, work_per_model);
      model = decide(context_, problem, Effort::Small).model;
    }
    if (model) model = simplify_model(context_, problem, *model);
    if (model) model = completed(*model, numbers, general);
    if (model || numbers.empty()) return model;
  }
  return std::nullopt;
}

bool Arithmetic::draw_models(const std::vector<Term>& formulas, Sampler sampler, std::size_t draws,
                             const std::function<bool(Structure)>& accept) {
  for (; draws > 0 && context_.work_left() > 0 && !is_interrupted(); --draws) {
    const std::optional<TermMap> numbers = sampler.draw();
    std::optional<Structure> model = numbers ? model_at(formulas, *numbers) : std::nullopt;
    if (model && accept(std::move(*model))) return true;
  }
  return false;
}

std::optional<Structure> Arithmetic::model_at(const std::vector<Term>& formulas,
                                              const TermMap& numbers) {
  const Problem general = arithmetic_problem(formulas);
  const Problem problem = with_numbers(general, numbers);
  // What holds between the ends of a flow is only checked on the model.
  const std::vector<Term> ground =
      filtered(formulas_of(problem), std::not_fn(&Term::has_quantifier));
  if (conjunction(ground).is_false()) return std::nullopt;
  const std::vector<Term> constants = applications_in(ground);
  if (!models_are_faithful(general) ||
      !std::ranges::all_of(constants, [](Term t) { return t.operands().empty(); })) {
    return std::nullopt;
  }
  context_.stop_after(resources_.timeout_seconds);
  NonlinearAnswer found;
  {
    const WorkLimit limit(context_, work_per_sample);
    found = solve_nonlinear(context_, ground, constants, sample_budget, false);
  }
  if (found.answer != Answer::Sat) return std::nullopt;
  Structure model;
  for (std::size_t i = 0; i < constants.size(); ++i)
    model.functions[constants[i].symbol()].table[{}] = found.values[i];
  if (!is_model(model, formulas_of(problem))) return std::nullopt;
  return completed(simplify_model(context_, problem, model), numbers, general);
}

}  // namespace railproof::hybrid
