#include "solver/ground_solver.h"

#include <stdexcept>

#include "logic/build.h"
#include "logic/generator.h"
#include "solver/nonlinear.h"
#include "solver/z3_solver.h"
#include "support/collections.h"

namespace railproof {
namespace {

const Generator assumption_switches("assumption switch");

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

GroundSolver::GroundSolver(Context& context, Configuration linear)
    : context_(context), incremental_(std::make_unique<Z3Solver>(context, linear)) {}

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
  const Term name = assumption_switches.constant("assumed#" + std::to_string(switches_.size()),
                                                 {Sort::boolean()});
  mention(assumption);
  assert_linear({implication(name, assumption)});
  return switches_.emplace(assumption, name).first->second;
}

bool GroundSolver::fails_whatever_products_are(Budget budget) {
  return !linearisation_.is_trivial() && incremental_->decide(budget) == Answer::Unsat;
}

Answer GroundSolver::check_linear(Budget budget, const std::vector<Term>& assumptions) {
  values_.clear();
  from_nonlinear_ = approximate_ = unconfirmed_ = false;
  core_ = assumptions;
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
    approximate_ = answer == Answer::Sat;
    if (answer != Answer::Unsat) return answer;
    needed = incremental_->core(switches);
  }
  std::erase_if(core_, [&](Term assumption) { return !contains(needed, switch_for(assumption)); });
  return answer;
}

Answer GroundSolver::check_nonlinear(Budget budget, bool confirm) {
  const std::vector<Term> wanted = terms_with_values(concatenated(mentioned_, core_));
  const NonlinearAnswer result =
      solve_nonlinear(context_, concatenated(formulas_, core_), wanted, budget, confirm);
  values_.clear();
  for (std::size_t i = 0; i < result.values.size(); ++i) values_[wanted.at(i)] = result.values[i];
  approximate_ = false;
  from_nonlinear_ = true;
  unconfirmed_ = result.unconfirmed;
  return result.answer;
}

Answer GroundSolver::probe(Budget budget, const std::vector<Term>& assumptions) {
  const Answer answer = check_linear(budget, assumptions);
  return approximate_ ? check_nonlinear(budget, false) : answer;
}

Answer GroundSolver::check(Budget budget, const std::vector<Term>& assumptions) {
  const Answer answer = check_linear(budget, assumptions);
  return approximate_ ? check_exactly(budget) : answer;
}

Value GroundSolver::raw_value(Term term) {
  if (const auto known = values_.find(term); known != values_.end()) return known->second;
  if (from_nonlinear_)
    throw std::logic_error("the value of a term that was never mentioned is asked for");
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
