#include "solver/ground_solver.h"

#include <algorithm>
#include <array>

#include "logic/build.h"
#include "solver/isolated_query.h"
#include "solver/z3_solver.h"
#include "support/collections.h"

namespace railproof {
namespace {

constexpr Budget least_nonlinear_budget = 30'000;
constexpr Budget escalation = 8;
constexpr std::array nonlinear_configurations{
    Configuration::Core, Configuration::Nlsat, Configuration::CoreSimplex,
    Configuration::NlsatUnordered, Configuration::CoreReseeded};

// Every configuration gets a little before any gets a lot.
std::vector<Budget> rising_budgets(Budget limit) {
  std::vector<Budget> budgets{limit};
  while (budgets.front() / escalation >= least_nonlinear_budget) {
    budgets.insert(budgets.begin(), budgets.front() / escalation);
  }
  return budgets;
}

std::vector<Term> terms_with_values(const std::vector<Term>& mentioned) {
  OrderedSet<Term> terms;
  for (const Term application : applications_in(mentioned)) {
    terms.insert(application);
    for (const Term argument : application.operands()) terms.insert(argument);
  }
  for (const Sort sort : element_sorts_in(mentioned)) {
    terms.insert(null_of(sort));
    for (const Term value : enum_values(sort)) terms.insert(value);
  }
  return terms.items();
}

}  // namespace

GroundSolver::GroundSolver(Context& context)
    : context_(context), incremental_(std::make_unique<Z3Solver>(context, Configuration::Core)) {}

GroundSolver::~GroundSolver() = default;

void GroundSolver::add(Term formula) {
  mention(formula);
  formulas_.push_back(formula);
  assert_linear({formula});
}

void GroundSolver::mention(Term term) {
  const std::vector<Term> facts = typing_.needed_for(term);
  append(formulas_, facts);
  mentioned_.push_back(term);
  linearisation_.abstract(term);
  assert_linear(facts);
}

void GroundSolver::assert_linear(const std::vector<Term>& formulas) {
  for (const Term formula : formulas) incremental_->add(linearisation_.abstract(formula));
}

Term GroundSolver::switch_for(Term assumption) {
  if (assumption.is(Op::Apply) && assumption.operands().empty()) return assumption;
  if (const auto known = switches_.find(assumption); known != switches_.end()) return known->second;
  const Term name =
      generated_constant("assumed#" + std::to_string(switches_.size()), {Sort::boolean()});
  mention(assumption);
  assert_linear({implication(name, assumption)});
  return switches_.emplace(assumption, name).first->second;
}

std::optional<Answer> GroundSolver::check_linear(Budget budget, const std::vector<Term>& assumptions) {
  const std::vector<Term> switches = mapped(assumptions, [&](Term a) { return switch_for(a); });
  assert_linear(linearisation_.new_lemmas());
  std::vector<Term> literals = switches;
  if (!linearisation_.is_trivial()) literals.push_back(Linearisation::exactness());
  Answer answer = incremental_->check(budget, literals);
  if (answer != Answer::Unsat || literals.empty()) return answer;

  std::vector<Term> needed = incremental_->core(literals);
  if (contains(needed, Linearisation::exactness())) {
    assert_linear(linearisation_.new_order_lemmas());
    answer = incremental_->check(budget, switches);
    if (answer != Answer::Unsat) return std::nullopt;
    needed = incremental_->core(switches);
  }
  std::erase_if(core_, [&](Term assumption) { return !contains(needed, switch_for(assumption)); });
  return answer;
}

Answer GroundSolver::check_nonlinear(Budget budget, std::optional<Configuration> except) {
  const std::vector<Term> formulas = concatenated(formulas_, core_);
  const std::vector<Term> wanted = terms_with_values(concatenated(mentioned_, core_));
  for (const Budget share : rising_budgets(budget)) {
    for (const Configuration configuration : nonlinear_configurations) {
      if (configuration == except || context_.is_exhausted()) continue;
      const IsolatedAnswer result = ask_isolated(context_, configuration, share, formulas, wanted);
      if (result.answer == Answer::Unknown) continue;
      decided_by_ = configuration;
      for (std::size_t i = 0; i < result.values.size(); ++i) values_[wanted[i]] = result.values[i];
      return result.answer;
    }
  }
  return Answer::Unknown;
}

Answer GroundSolver::probe(Budget budget, const std::vector<Term>& assumptions) {
  decided_by_.reset();
  values_.clear();
  unconfirmed_ = false;
  core_ = assumptions;
  const std::optional<Answer> answer = check_linear(budget, assumptions);
  return answer ? *answer : check_nonlinear(budget, std::nullopt);
}

Answer GroundSolver::check(Budget budget, const std::vector<Term>& assumptions) {
  const Answer answer = probe(budget, assumptions);
  if (answer != Answer::Unsat || !decided_by_) return answer;
  // Z3's nonlinear engines have been seen to refute satisfiable problems.
  const Answer second = check_nonlinear(budget, decided_by_);
  // Whether a proof counts as confirmed must not depend on the clock.
  if (second != Answer::Unknown || context_.is_exhausted()) return second;
  unconfirmed_ = true;
  return Answer::Unsat;
}

Value GroundSolver::raw_value(Term term) {
  if (const auto known = values_.find(term); known != values_.end()) return known->second;
  if (decided_by_) throw std::logic_error("the value of a term that was never mentioned is asked for");
  return values_[term] = incremental_->value(linearisation_.abstract(term));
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
