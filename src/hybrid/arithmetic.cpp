#include "hybrid/arithmetic.h"

#include <algorithm>

#include "hybrid/formula.h"
#include "hybrid/models.h"
#include "logic/build.h"
#include "logic/evaluator.h"
#include "logic/generator.h"
#include "support/budgets.h"
#include "support/progress.h"

namespace railproof::hybrid {
namespace {

const Generator root_values("values of square roots");

// The most used divisors at 1. With that, models are far quicker to find.
TermMap unit_divisors(const std::vector<Term>& formulas) {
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
  TermMap ones;
  for (const Term divisor : divisors) {
    if (ones.size() < budgets::most_unit_divisors) ones.emplace(divisor, numeral(1, Sort::real()));
  }
  return ones;
}

// Each parameter that a premise fixes lowers the degree of the other formulas.
std::vector<Term> with_fixed_parameters(const std::vector<Term>& formulas) {
  TermMap numbers;
  std::vector<Term> equations;
  for (const Term formula : formulas) {
    const bool fixes = formula.is(Op::Equal) && formula[0].is(Op::Apply) &&
                       formula[0].operands().empty() && formula[1].is_numeral();
    if (fixes && numbers.emplace(formula[0], formula[1]).second) equations.push_back(formula);
  }
  if (numbers.empty()) return formulas;
  return mapped(formulas, [&](Term formula) {
    return contains(equations, formula) ? formula : replace(formula, numbers);
  });
}

}  // namespace

Problem arithmetic_problem(const std::vector<Term>& formulas) {
  const Term zero = numeral(0, Sort::real());
  Problem problem;
  TermMap roots;
  FreshSymbols fresh(root_values, formulas);
  const auto name_root = [&](Term node, std::vector<Term> operands) {
    if (!is_square_root(node) || !node.is_closed()) return rebuild(node, std::move(operands));
    if (const auto known = roots.find(node); known != roots.end()) return known->second;
    const Term root = roots.emplace(node, fresh.constant("root", node.type())).first->second;
    problem.push_back(
        {"a square root",
         implication(less_equal(zero, operands[0]),
                     conjunction({less_equal(zero, root), equal(power(root, 2), operands[0])}))});
    return root;
  };
  for (const Term formula : with_fixed_parameters(formulas)) {
    const Term named = rewrite(formula, name_root);
    problem.push_back({"a fact", named});
  }
  return problem;
}

bool models_are_faithful(const Problem& problem) {
  return std::ranges::none_of(applications_in(formulas_of(problem)), is_square_root);
}

bool Arithmetic::is_exhausted() const { return solver_.work_left() <= 0 || is_interrupted(); }

Reply Arithmetic::ask(const Query& query) {
  return is_exhausted() ? Reply() : solver_.with_fresh_time().ask(query);
}

bool Arithmetic::entails(const std::vector<Term>& facts, Term goal) {
  if (goal.is_true() || contains(facts, goal)) return true;
  const std::vector<Term> formulas = concatenated(facts, std::vector{negation(goal)});
  const auto [entry, is_new] = entailments_.try_emplace(conjunction(formulas), false);
  if (!is_new || drawn_model(formulas, budgets::draws_before_a_query)) return entry->second;
  const Problem problem = arithmetic_problem(formulas);
  const Reply reply = ask({.problem = problem, .effort = Effort::Least});
  if (reply.answer == Answer::Unsat && reply.method != Decision::Method::Syntax)
    lemmas_.push_back({problem, reply});
  has_unconfirmed_ |= reply.single_configuration;
  return entry->second = reply.answer == Answer::Unsat;
}

Answer Arithmetic::satisfiability(const std::vector<Term>& facts) {
  if (drawn_model(facts, budgets::draws_per_obligation)) return Answer::Sat;
  return ask({.problem = arithmetic_problem(facts), .effort = Effort::Least}).answer;
}

std::optional<Structure> Arithmetic::model_of(const std::vector<Term>& formulas) {
  const Problem general = arithmetic_problem(formulas);
  if (!models_are_faithful(general)) return std::nullopt;
  for (const TermMap& numbers : {unit_divisors(formulas), TermMap()}) {
    const auto with_numbers = [&](const Premise& premise) {
      return Premise{premise.label, replace(premise.formula, numbers)};
    };
    std::optional<Structure> model = ask({.problem = mapped(general, with_numbers),
                                          .effort = Effort::Small,
                                          .work = budgets::work_per_model,
                                          .wants_simple_model = true})
                                         .model;
    if (model) {
      for (const auto& [constant, value] : numbers)
        model->functions[constant.symbol()].table[{}] = value.number();
      if (is_model(*model, formulas_of(general))) return model;
    }
    if (numbers.empty()) break;
  }
  return std::nullopt;
}

}  // namespace railproof::hybrid
