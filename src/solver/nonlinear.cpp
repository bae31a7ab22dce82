#include "solver/nonlinear.h"

#include <algorithm>
#include <array>
#include <span>

#include "logic/build.h"
#include "logic/normal_form.h"
#include "logic/polynomial.h"
#include "logic/traverse.h"
#include "solver/activation.h"
#include "solver/isolated_query.h"
#include "solver/z3_solver.h"
#include "support/collections.h"

namespace railproof {
namespace {

using enum Configuration;

constexpr Budget least_share = 25'000;
constexpr Budget escalation = 6;
constexpr Work calls_per_round = 150;
constexpr Work budgets_per_round = 2;
constexpr Budget sign_budget = 20'000;
constexpr std::size_t most_dropped = 2;
constexpr std::array quick_configurations{Nlsat, NlsatUnordered};
constexpr std::array all_configurations{Nlsat, NlsatUnordered, NlsatShuffled, CoreSimplex, Core};

std::vector<Term> in_normal_form(Context& context, const std::vector<Term>& formulas) {
  const std::vector<Term> parts = conjuncts(negation_normal_form(conjunction(formulas)));
  Z3Solver linear(context, Core);
  for (const Term part : filtered(parts, std::not_fn(&Term::is_nonlinear))) linear.add(part);
  std::unordered_map<Term, int> signs;
  const SignOracle sign_of = [&](Term term) {
    const auto [entry, is_new] = signs.try_emplace(term, 0);
    for (const int sign : {1, -1}) {
      if (!is_new || entry->second != 0 || term.is_nonlinear()) break;
      const Term name = generated_constant(
          "sign#" + std::to_string(2 * signs.size() + (sign > 0 ? 1 : 0)), {Sort::boolean()});
      linear.add(
          implication(name, less_equal(sign > 0 ? term : negative(term), numeral(0, term.sort()))));
      if (linear.check(sign_budget, {name}) == Answer::Unsat) entry->second = sign;
    }
    return entry->second;
  };
  return conjuncts(rewrite(conjunction(parts), [&](Term node, std::vector<Term> operands) {
    if (is_comparison(node) && node.is_nonlinear()) return without_divisions(node, sign_of);
    return rebuild(node, std::move(operands));
  }));
}

class NonlinearSearch {
 public:
  NonlinearSearch(Context& context, const std::vector<Term>& wanted, Budget budget, bool confirm)
      : context_(context), wanted_(wanted), budget_(budget), confirm_(confirm) {}

  NonlinearAnswer run(const std::vector<Term>& formulas) {
    const std::vector<Term> parts = in_normal_form(context_, formulas);
    for (share_ = std::min(least_share, budget_);; share_ *= escalation) {
      Answer answer = solve_within_round(parts);
      if (answer == Answer::Unknown) answer = ask(formulas, wanted_, all_configurations);
      if (answer != Answer::Unknown) return {answer, std::move(values_), unconfirmed_};
      if (share_ > budget_ / escalation || context_.is_exhausted()) return {};
    }
  }

 private:
  Answer solve_within_round(const std::vector<Term>& parts) {
    stop_at_ =
        context_.work_left() - std::min(calls_per_round * share_, budgets_per_round * budget_);
    return solve(parts, 0);
  }

  Answer ask(const std::vector<Term>& formulas, const std::vector<Term>& wanted,
             std::span<const Configuration> configurations) {
    for (const Configuration configuration : configurations) {
      IsolatedAnswer result = ask_isolated(context_, configuration, share_, formulas, wanted);
      if (result.answer == Answer::Unsat && confirm_)
        result = second_opinion(formulas, wanted, configuration);
      values_ = std::move(result.values);
      if (result.answer != Answer::Unknown) return result.answer;
    }
    return Answer::Unknown;
  }

  // Z3's nonlinear engines have been seen to refute satisfiable problems.
  IsolatedAnswer second_opinion(const std::vector<Term>& formulas, const std::vector<Term>& wanted,
                                Configuration first) {
    if (std::ranges::none_of(formulas, &Term::is_nonlinear)) return {Answer::Unsat};
    for (const Budget share : {share_, share_ * escalation}) {
      for (const Configuration other : all_configurations) {
        if (other == first) continue;
        IsolatedAnswer result = ask_isolated(context_, other, share, formulas, wanted);
        if (result.answer != Answer::Unknown) return result;
      }
    }
    // Whether a proof counts as confirmed must not depend on the clock.
    if (context_.is_exhausted()) return {};
    unconfirmed_ = true;
    return {Answer::Unsat};
  }

  Answer solve(const std::vector<Term>& parts, std::size_t dropped) {
    if (context_.work_left() < stop_at_ || context_.is_exhausted()) return Answer::Unknown;
    Activation activation(parts);
    const Answer answer = activate(activation);
    if (answer != Answer::Unknown) return answer;

    std::vector<Term> costly =
        filtered(parts, [&](Term part) { return activation.active_cost(part) > 0; });
    std::ranges::stable_sort(costly, std::greater(),
                             [&](Term part) { return activation.active_cost(part); });
    const auto choice = std::ranges::find_if(costly, [](Term part) { return part.is(Op::Or); });
    if (choice != costly.end()) return split(without(parts, *choice), *choice, dropped);
    for (const Term part : dropped < most_dropped ? costly : std::vector<Term>()) {
      if (solve(without(parts, part), dropped + 1) == Answer::Unsat) return Answer::Unsat;
    }
    return Answer::Unknown;
  }

  Answer activate(Activation& activation) {
    const std::vector<Term> literals = activation.literals();
    const std::vector<Term> wanted = concatenated(wanted_, literals);
    for (;;) {
      const Answer answer = ask(activation.weakened(), wanted, quick_configurations);
      if (answer != Answer::Sat) return answer;
      std::unordered_map<Term, bool> truths;
      for (std::size_t i = 0; i < literals.size(); ++i)
        truths[literals[i]] = values_[wanted_.size() + i] == Value(true);
      values_.resize(wanted_.size());
      if (!activation.refine(truths)) return answer;
    }
  }

  Answer split(const std::vector<Term>& rest, Term choice, std::size_t dropped) {
    for (const Term option : choice.operands()) {
      const Answer answer = solve(concatenated(rest, conjuncts(option)), dropped);
      if (answer != Answer::Unsat) return answer;
    }
    return Answer::Unsat;
  }

  Context& context_;
  const std::vector<Term>& wanted_;
  Budget budget_;
  bool confirm_;
  /// The budget of each call, and the work left at which this round of calls ends.
  Budget share_ = 0;
  Work stop_at_ = 0;
  std::vector<Value> values_;
  bool unconfirmed_ = false;
};

}  // namespace

NonlinearAnswer solve_nonlinear(Context& context, const std::vector<Term>& formulas,
                                const std::vector<Term>& wanted, Budget budget, bool confirm) {
  return NonlinearSearch(context, wanted, budget, confirm).run(formulas);
}

}  // namespace railproof
