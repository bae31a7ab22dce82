#include "solver/ground_solver.h"

#include <algorithm>
#include <array>

#include "logic/build.h"
#include "solver/one_shot_query.h"
#include "support/collections.h"

namespace railproof {
namespace {

constexpr Budget first_nonlinear_budget = 30'000;
constexpr Budget escalation = 8;
constexpr std::array nonlinear_configurations{
    Configuration::CoreSimplex, Configuration::Nlsat, Configuration::CoreReseeded,
    Configuration::NlsatUnordered};

bool any_nonlinear(const std::vector<Term>& formulas) {
  return std::ranges::any_of(formulas, &Term::is_nonlinear);
}

// Every configuration gets a little before any gets a lot.
std::vector<Budget> rising_budgets(Budget limit) {
  std::vector<Budget> budgets{std::min(first_nonlinear_budget, limit)};
  while (budgets.back() < limit) {
    budgets.push_back(budgets.back() > limit / escalation ? limit : budgets.back() * escalation);
  }
  return budgets;
}

}  // namespace

GroundSolver::GroundSolver(Context& context)
    : context_(context), incremental_(std::make_unique<Z3Solver>(context, Configuration::Core)) {}

GroundSolver::~GroundSolver() = default;

void GroundSolver::add(Term formula) {
  mention(formula);
  formulas_.push_back(formula);
  incremental_->add(formula);
}

void GroundSolver::mention(Term term) {
  for (const Term fact : typing_.needed_for(term)) {
    formulas_.push_back(fact);
    incremental_->add(fact);
  }
}

Term GroundSolver::switch_for(Term assumption) {
  if (assumption.is(Op::Apply) && assumption.operands().empty()) return assumption;
  if (const auto known = switches_.find(assumption); known != switches_.end()) return known->second;
  const Term name =
      generated_constant("assumed#" + std::to_string(switches_.size()), {Sort::boolean()});
  mention(assumption);
  incremental_->add(implication(name, assumption));
  return switches_.emplace(assumption, name).first->second;
}

Answer GroundSolver::probe(Budget budget, const std::vector<Term>& assumptions) {
  fallback_.reset();
  values_.clear();
  unconfirmed_ = false;
  core_ = assumptions;
  const std::vector<Term> switches = mapped(assumptions, [&](Term a) { return switch_for(a); });
  const Answer answer = incremental_->check(budget, switches);
  if (answer == Answer::Unsat && !assumptions.empty()) {
    const std::vector<Term> needed = incremental_->core(switches);
    std::erase_if(core_, [&](Term assumption) { return !contains(needed, switch_for(assumption)); });
  }
  return answer;
}

Answer GroundSolver::check(Budget budget, const std::vector<Term>& assumptions) {
  if (!any_nonlinear(formulas_) && !any_nonlinear(assumptions)) return probe(budget, assumptions);
  for (const Budget share : rising_budgets(budget)) {
    Configuration last = Configuration::Core;
    Answer answer = probe(share, assumptions);
    for (const Configuration next : nonlinear_configurations) {
      if (answer != Answer::Unknown || context_.is_out_of_time()) break;
      answer = ask(last = next, concatenated(formulas_, assumptions), share);
    }
    if (answer == Answer::Sat) return answer;
    if (answer == Answer::Unknown) continue;
    answer = confirm(last, budget);
    if (answer != Answer::Sat || core_.size() == assumptions.size()) return answer;
    core_ = assumptions;  // The core was wrong, and the model may break the other assumptions.
    return confirm(last, budget);
  }
  return Answer::Unknown;
}

Answer GroundSolver::ask(Configuration configuration, const std::vector<Term>& formulas,
                         Budget budget) {
  fallback_ = std::make_unique<OneShotQuery>(context_, configuration, formulas);
  return fallback_->check(budget);
}

// Z3's nonlinear engines have been seen to refute satisfiable problems.
Answer GroundSolver::confirm(Configuration first, Budget budget) {
  const std::vector<Term> formulas = concatenated(formulas_, core_);
  const std::vector<Term> linear = mapped(formulas, without_nonlinear_meaning);
  if (ask(Configuration::Core, linear, budget) == Answer::Unsat) return Answer::Unsat;
  for (const Budget share : rising_budgets(budget)) {
    for (const Configuration next : nonlinear_configurations) {
      if (next == first || context_.is_out_of_time()) continue;
      const Answer answer = ask(next, formulas, share);
      if (answer != Answer::Unknown) return answer;
    }
  }
  // Whether a proof is confirmed must not depend on the clock.
  if (context_.is_out_of_time()) return Answer::Unknown;
  unconfirmed_ = true;
  return Answer::Unsat;
}

Value GroundSolver::raw_value(Term term) {
  if (const auto known = values_.find(term); known != values_.end()) return known->second;
  return values_[term] = fallback_ ? fallback_->value(term) : incremental_->value(term);
}

Value GroundSolver::value(Term term) {
  if (term.is(Op::Literal)) return term.value();
  Value raw = raw_value(term);
  if (term.type().optional && raw == raw_value(null_of(term.sort()))) return Element{};
  if (!term.sort().is_enum()) return raw;
  for (const Term choice : enum_values(term.sort())) {
    if (raw == raw_value(choice)) return choice.value();
  }
  return default_value(term.type());
}

}  // namespace railproof
