#include "solver/nonlinear.h"

#include <algorithm>
#include <array>
#include <utility>

#include "logic/build.h"
#include "logic/generator.h"
#include "logic/normal_form.h"
#include "logic/polynomial.h"
#include "logic/traverse.h"
#include "solver/isolated_query.h"
#include "solver/quantified_query.h"
#include "solver/weakenings.h"
#include "solver/z3_solver.h"
#include "support/budgets.h"
#include "support/collections.h"

namespace railproof {
namespace {

const Generator sign_switches("sign switch");

using enum Configuration;

constexpr std::array other_configurations{CoreSimplex, NlsatUnordered, NlsatShuffled, Core};
constexpr std::array<std::pair<Configuration, Budget>, 7> second_opinions{
    {{NlsatUnordered, budgets::quick_opinion},
     {NlsatShuffled, budgets::usual_opinion},
     {NlsatReshuffled, budgets::usual_opinion},
     {CoreSimplex, budgets::usual_opinion},
     {Nlsat, budgets::last_opinion},
     {Core, budgets::usual_opinion},
     {NlsatUnordered, budgets::last_opinion}}};

std::vector<Term> in_normal_form(Context& context, const std::vector<Term>& formulas) {
  const std::vector<Term> parts = conjuncts(negation_normal_form(conjunction(formulas)));
  Z3Solver linear(context, Core);
  for (const Term part : filtered(parts, std::not_fn(&Term::is_nonlinear))) linear.add(part);
  std::unordered_map<Term, int> signs;
  std::vector<Term> positive;
  const SignOracle sign_of = [&](Term term) {
    const auto [entry, is_new] = signs.try_emplace(term, 0);
    for (const int sign : {1, -1}) {
      if (!is_new || entry->second != 0 || term.is_nonlinear()) break;
      const Term name = sign_switches.constant(
          "sign#" + std::to_string(2 * signs.size() + (sign > 0 ? 1 : 0)), {Sort::boolean()});
      linear.add(
          implication(name, less_equal(sign > 0 ? term : negative(term), numeral(0, term.sort()))));
      if (linear.check(budgets::sign_of_divisor, {name}) == Answer::Unsat) entry->second = sign;
      if (entry->second > 0) positive.push_back(term);
    }
    return entry->second;
  };
  const Term cleared = rewrite(conjunction(parts), [&](Term node, std::vector<Term> operands) {
    if (is_comparison(node) && node.is_nonlinear()) return without_divisions(node, sign_of);
    return rebuild(node, std::move(operands));
  });
  // Such signs may follow from bounds that a weakening drops.
  std::vector<Term> normal = conjuncts(cleared);
  for (const Term divisor : positive) add_once(normal, less(numeral(0, divisor.sort()), divisor));
  return normal;
}

// An update such as "if t = u then x + 1 else x(t)" doubles the unknowns, which the nonlinear
// engines cannot bear. Each case has half of them.
std::vector<std::vector<Term>> cases_of_an_update(const std::vector<Term>& formulas) {
  const auto is_named = [](Term term) { return term.is(Op::Apply) && term.operands().empty(); };
  for (const Term term : subterms(formulas)) {
    if (!term.is(Op::Ite) || !term.sort().is_real() || !term[0].is(Op::Equal)) continue;
    const Term same = term[0];
    if (!same[0].sort().is_uninterpreted() || !std::ranges::all_of(same.operands(), is_named) ||
        same[0].type() != same[1].type())
      continue;
    const Term all = conjunction(formulas);
    return {conjuncts(replace(all, {{same[0], same[1]}})),
            conjuncts(conjunction({negation(same), replace(all, {{same, truth(false)}})}))};
  }
  return {};
}

// The core is slow to give up, and adds little on real algebra alone.
bool suits(Configuration configuration, const std::vector<Term>& formulas) {
  return configuration != Core || !is_real_algebra(formulas);
}

class NonlinearSearch {
 public:
  NonlinearSearch(Context& context, const std::vector<Term>& formulas,
                  const std::vector<Term>& wanted, Budget budget)
      : context_(context),
        formulas_(formulas),
        wanted_(wanted),
        budget_(budget),
        parts_(in_normal_form(context, formulas)),
        literals_(literals_in(conjunction(parts_))) {}

  NonlinearAnswer run(bool confirm) {
    for (share_ = std::min(budgets::first_nonlinear_share, budget_);;
         share_ *= budgets::nonlinear_escalation) {
      const bool is_last = share_ > budget_ / budgets::nonlinear_escalation;
      stop_at_ = context_.work_left() - std::min(budgets::nonlinear_calls_per_round * share_,
                                                 budgets::nonlinear_budgets_per_round * budget_);
      Answer answer = is_refuted_in_each_case() ? Answer::Unsat : ask(formulas_, wanted_, Nlsat);
      if (answer == Answer::Unknown) answer = search(parts_);
      for (const Configuration other : other_configurations) {
        if (answer == Answer::Unknown && (is_last || other == CoreSimplex) && suits(other, parts_))
          answer = ask(formulas_, wanted_, other);
      }
      if (answer == Answer::Unsat && confirm) return confirmed();
      if (answer != Answer::Unknown) return {answer, std::move(values_)};
      if (is_last || context_.is_exhausted()) return {};
    }
  }

 private:
  /// Some formulas that one configuration found contradictory.
  struct Refutation {
    std::vector<Term> formulas;
    Configuration configuration;
  };

  Answer ask(const std::vector<Term>& formulas, const std::vector<Term>& wanted,
             Configuration configuration) {
    IsolatedAnswer result = ask_isolated(context_, configuration, share_, formulas, wanted);
    values_ = std::move(result.values);
    if (result.answer == Answer::Unsat && &formulas == &formulas_) refutations_.clear();
    if (result.answer == Answer::Unsat) refutations_.push_back({formulas, configuration});
    return result.answer;
  }

  // A case that fails is not tried again with a larger share.
  bool is_refuted_in_each_case() {
    const std::vector<std::vector<Term>> cases = std::exchange(cases_, {});
    const bool are_all_refuted = std::ranges::all_of(cases, [&](const std::vector<Term>& each) {
      return ask(each, {}, Nlsat) == Answer::Unsat;
    });
    if (!are_all_refuted) refutations_.clear();
    return are_all_refuted && !cases.empty();
  }

  bool has_work_left() const { return context_.work_left() > stop_at_ && !context_.is_exhausted(); }

  bool is_refuted(const std::vector<Term>& parts) const {
    const auto is_among_parts = [&](const std::vector<Term>& known) {
      return std::ranges::all_of(known, [&](Term part) { return contains(parts, part); });
    };
    return std::ranges::any_of(refutations_, is_among_parts, &Refutation::formulas) ||
           std::ranges::any_of(refuted_by_cases_, is_among_parts);
  }

  Answer search(const std::vector<Term>& parts) {
    if (is_refuted(parts)) return Answer::Unsat;
    Weakenings weakenings(parts);
    for (const TrueAtoms& model : models_) weakenings.record_model(model);
    while (const auto weakened = has_work_left() ? weakenings.next() : std::nullopt) {
      const Answer answer = ask(*weakened, concatenated(wanted_, literals_), Nlsat);
      if (answer == Answer::Unsat) return answer;
      if (answer == Answer::Unknown) {
        weakenings.record_too_hard();
        continue;
      }
      const TrueAtoms& model = take_model();
      if (satisfies(model, conjunction(parts_))) return answer;
      weakenings.record_model(model);
    }
    const std::optional<Term> choice = weakenings.worst_disjunction();
    return choice && has_work_left() ? split(parts, *choice) : Answer::Unknown;
  }

  const TrueAtoms& take_model() {
    TrueAtoms& model = models_.emplace_back();
    for (std::size_t i = 0; i < literals_.size(); ++i) {
      if (values_[wanted_.size() + i] == Value(true)) model.insert(literals_[i]);
    }
    values_.resize(wanted_.size());
    return model;
  }

  Answer split(const std::vector<Term>& parts, Term choice) {
    for (const Term option : choice.operands()) {
      const Answer answer = search(concatenated(without(parts, choice), conjuncts(option)));
      if (answer != Answer::Unsat) return answer;
    }
    refuted_by_cases_.push_back(parts);
    return Answer::Unsat;
  }

  // Z3's nonlinear engines have been seen to refute satisfiable problems.
  NonlinearAnswer confirmed() {
    bool unconfirmed = false;
    for (const Refutation& refutation : refutations_) {
      IsolatedAnswer second = second_opinion(refutation);
      if (second.answer == Answer::Sat) {
        return refutation.formulas == formulas_
                   ? NonlinearAnswer{Answer::Sat, std::move(second.values)}
                   : NonlinearAnswer{};
      }
      unconfirmed |= second.answer == Answer::Unknown;
    }
    // Whether a proof counts as confirmed must not depend on the clock.
    if (unconfirmed && context_.is_exhausted()) return {};
    return {Answer::Unsat, {}, unconfirmed};
  }

  IsolatedAnswer second_opinion(const Refutation& refutation) {
    const std::vector<Term>& formulas = refutation.formulas;
    if (std::ranges::none_of(formulas, &Term::is_nonlinear)) return {Answer::Unsat};
    if (ask_isolated(context_, NlsatReduced, budgets::last_opinion, essence_of(formulas)).answer ==
        Answer::Unsat)
      return {Answer::Unsat};
    for (const auto& [other, share] : second_opinions) {
      if (other == refutation.configuration || !suits(other, formulas)) continue;
      IsolatedAnswer result = ask_isolated(context_, other, share, formulas, wanted_);
      if (result.answer != Answer::Unknown) return result;
    }
    return {};
  }

  Context& context_;
  const std::vector<Term>& formulas_;
  const std::vector<Term>& wanted_;
  Budget budget_;
  std::vector<Term> parts_;
  std::vector<Term> literals_;
  std::vector<std::vector<Term>> cases_ = cases_of_an_update(formulas_);
  /// The budget of each call, and the work left at which this round of calls ends.
  Budget share_ = 0;
  Work stop_at_ = 0;
  /// Those of all weakenings so far; each saves many calls in other cases.
  std::vector<TrueAtoms> models_;
  std::vector<Refutation> refutations_;
  std::vector<std::vector<Term>> refuted_by_cases_;
  std::vector<Value> values_;
};

}  // namespace

NonlinearAnswer solve_nonlinear(Context& context, const std::vector<Term>& formulas,
                                const std::vector<Term>& wanted, Budget budget, bool confirm) {
  return NonlinearSearch(context, formulas, wanted, budget).run(confirm);
}

}  // namespace railproof
