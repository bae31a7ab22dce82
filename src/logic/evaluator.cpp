#include "logic/evaluator.h"

#include <algorithm>
#include <stdexcept>

#include "logic/build.h"
#include "logic/sentence.h"
#include "support/budgets.h"
#include "support/collections.h"
#include "support/diagnostic.h"

namespace railproof {
namespace {

bool ranges_over_numbers(Term variable) { return variable.sort().is_number(); }

bool ranges_over_finite_set(Term variable) { return !variable.sort().is_number(); }

}  // namespace

/// Undoes the bindings made during its life.
class Evaluator::Scope {
 public:
  explicit Scope(Evaluator& evaluator)
      : bindings_(evaluator.bindings_), depth_(static_cast<std::ptrdiff_t>(bindings_.size())) {}
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;
  ~Scope() { bindings_.erase(bindings_.begin() + depth_, bindings_.end()); }

  void bind(Term variable, std::optional<Value> value) {
    bindings_.emplace_back(variable, std::move(value));
  }

 private:
  std::vector<std::pair<Term, std::optional<Value>>>& bindings_;
  std::ptrdiff_t depth_;
};

const Value* Evaluator::bound_value(Term variable) const {
  for (std::size_t i = bindings_.size(); i-- > 0;) {
    const auto& [bound, value] = bindings_[i];
    if (bound == variable) return value ? &*value : nullptr;
  }
  return nullptr;
}

Value Evaluator::value(Term term) {
  switch (term.op()) {
    case Op::Literal: return term.value();
    case Op::Variable:
      if (const Value* bound = bound_value(term)) return *bound;
      throw std::logic_error("the variable " + term.symbol().name() + " has no value");
    case Op::Apply: return application(term);
    case Op::Ite: return value(holds(term[0]) ? term[1] : term[2]);
    default: return term.sort().is_bool() ? Value(holds(term)) : Value(arithmetic(term));
  }
}

Evaluator::Memo& Evaluator::memo_for(Symbol symbol) {
  const auto [entry, is_new] = memos_.try_emplace(symbol);
  Memo& memo = entry->second;
  if (!is_new || symbol.takes_numbers()) return memo;
  std::size_t cells = 1;
  for (const Type& type : symbol.parameters()) {
    memo.extents.push_back(type.sort.is_bool() ? 2 : structure_.size_of(type.sort) + 1);
    cells *= memo.extents.back();
    if (cells > budgets::largest_memo) return memo;
  }
  memo.cells.resize(cells);
  return memo;
}

Value Evaluator::application(Term term) {
  const Symbol symbol = term.symbol();
  Memo& memo = memo_for(symbol);
  if (memo.cells.empty())
    return value(symbol, mapped(term.operands(), [&](Term t) { return value(t); }));
  std::size_t cell = 0;
  for (std::size_t i = 0; i < memo.extents.size(); ++i) {
    const Value argument = value(term[i]);
    const auto* element = std::get_if<Element>(&argument);
    const int position =
        element == nullptr ? static_cast<int>(std::get<bool>(argument)) : element->index + 1;
    cell = cell * memo.extents[i] + static_cast<std::size_t>(position);
  }
  std::optional<Value>& known = memo.cells.at(cell);
  if (!known) known = value(symbol, mapped(term.operands(), [&](Term t) { return value(t); }));
  return *known;
}

Value Evaluator::value(Term term, const std::vector<Term>& variables,
                       const std::vector<Value>& values) {
  Scope scope(*this);
  for (std::size_t i = 0; i < variables.size(); ++i) scope.bind(variables[i], values.at(i));
  return value(term);
}

Value Evaluator::value(Symbol symbol, const std::vector<Value>& arguments) {
  const auto found = structure_.functions.find(symbol);
  if (found == structure_.functions.end()) return default_value(symbol.result());
  const auto& [table, otherwise] = found->second;
  if (const auto entry = table.find(arguments); entry != table.end()) return entry->second;
  if (!otherwise) return default_value(symbol.result());
  if (otherwise->is_closed()) return value(*otherwise);
  return value(*otherwise, parameters_of(symbol), arguments);
}

bool Evaluator::holds(Term formula) {
  const auto part_holds = [&](Term part) { return holds(part); };
  switch (formula.op()) {
    case Op::Not: return !holds(formula[0]);
    case Op::And: return std::ranges::all_of(formula.operands(), part_holds);
    case Op::Or: return std::ranges::any_of(formula.operands(), part_holds);
    case Op::Implies: return !holds(formula[0]) || holds(formula[1]);
    case Op::Equal: return value(formula[0]) == value(formula[1]);
    case Op::Less: return number(formula[0]) < number(formula[1]);
    case Op::LessEqual: return number(formula[0]) <= number(formula[1]);
    case Op::Forall:
    case Op::Exists: return quantifier_holds(formula);
    default: return std::get<bool>(value(formula));
  }
}

Number Evaluator::arithmetic(Term term) {
  Number result = number(term[0]);
  if (term.is(Op::Floor)) return result.floor();
  for (std::size_t i = 1; i < term.operands().size(); ++i) {
    const Number next = number(term[i]);
    if (term.is(Op::Divide)) return next.sign() == 0 ? next : result / next;
    result = term.is(Op::Add) ? result + next : result * next;
  }
  return result;
}

std::vector<std::vector<Value>> Evaluator::all_values(const std::vector<Term>& variables) const {
  return mapped(variables, [&](Term variable) { return structure_.values_of(variable.type()); });
}

Evaluator::Plan Evaluator::plan_for(std::vector<Term> variables,
                                    std::vector<std::vector<Value>> candidates, Term formula) {
  std::vector<std::vector<Term>> decidable(variables.size() + 1);
  for (const Term part : disjuncts(formula)) {
    std::size_t needed = variables.size();
    while (needed > 0 && !contains(part.free_variables(), variables[needed - 1])) --needed;
    decidable[needed].push_back(part);
  }
  return {std::move(variables), std::move(candidates), std::move(decidable)};
}

bool Evaluator::quantifier_holds(Term quantifier) {
  const bool is_forall = quantifier.is(Op::Forall);
  auto plan = plans_.find(quantifier);
  if (plan == plans_.end()) {
    const std::vector<Term> variables = quantifier.bound_variables();
    const Term universal = is_forall ? quantifier.body() : negation(quantifier.body());
    if (std::ranges::any_of(variables, ranges_over_numbers)) {
      return find_violation(variables, universal).has_value() != is_forall;
    }
    plan = plans_.emplace(quantifier, plan_for(variables, all_values(variables), universal)).first;
  }
  std::vector<std::size_t> choice;
  return enumerate(plan->second, choice, [](const auto&) { return false; }) == is_forall;
}

void Evaluator::for_each_violation(const std::vector<Term>& variables,
                                   const std::vector<std::vector<Value>>& candidates, Term formula,
                                   const Visitor& visit) {
  std::vector<std::size_t> choice;
  enumerate(plan_for(variables, candidates, formula), choice, visit);
}

// False if the visitor stopped it. A disjunct that holds cuts off the remaining variables.
bool Evaluator::enumerate(const Plan& plan, std::vector<std::size_t>& choice,
                          const Visitor& visit) {
  if (++steps_ > step_limit_) throw LimitExceeded("the structure is too large to evaluate");
  const std::size_t next = choice.size();
  if (std::ranges::any_of(plan.decidable[next], [&](Term part) { return holds(part); }))
    return true;
  if (next == plan.variables.size()) return visit(choice);
  for (std::size_t i = 0; i < plan.candidates[next].size(); ++i) {
    Scope scope(*this);
    scope.bind(plan.variables[next], plan.candidates[next][i]);
    choice.push_back(i);
    if (!enumerate(plan, choice, visit)) return false;
    choice.pop_back();
  }
  return true;
}

std::optional<std::vector<Value>> Evaluator::find_violation(const std::vector<Term>& variables,
                                                            Term formula) {
  const std::vector<Term> finite = filtered(variables, ranges_over_finite_set);
  const std::vector<Term> numbers = filtered(variables, ranges_over_numbers);
  const auto candidates = all_values(finite);
  std::optional<std::vector<Value>> violation;
  const auto complete = [&](const std::vector<std::size_t>& choice) {
    std::optional<std::vector<Number>> point(std::in_place);
    if (!numbers.empty()) {
      Scope scope(*this);
      for (const Term variable : numbers) scope.bind(variable, std::nullopt);
      point = find_point(numbers, negation(specialise(formula)));
    }
    if (!point) return true;
    violation = mapped(variables, [&](Term variable) -> Value {
      if (ranges_over_numbers(variable)) return point->at(index_of(numbers, variable));
      const std::size_t position = index_of(finite, variable);
      return candidates[position][choice[position]];
    });
    return false;
  };
  for_each_violation(finite, candidates, numbers.empty() ? formula : truth(false), complete);
  return violation;
}

Term Evaluator::specialise(Term term) {
  const auto has_value = [&](Term variable) { return bound_value(variable) != nullptr; };
  if (std::ranges::all_of(term.free_variables(), has_value)) {
    return Term::literal(value(term), term.sort());
  }
  if (term.is_quantifier()) return specialise_quantifier(term);
  std::vector<Term> operands = mapped(term.operands(), [&](Term t) { return specialise(t); });
  if (term.is(Op::Apply)) return specialise_call(term.symbol(), operands);
  return rebuild(term, std::move(operands));
}

Term Evaluator::specialise_quantifier(Term quantifier) {
  const std::vector<Term> finite = filtered(quantifier.bound_variables(), ranges_over_finite_set);
  const std::vector<Term> numbers = filtered(quantifier.bound_variables(), ranges_over_numbers);
  const bool is_forall = quantifier.is(Op::Forall);
  std::vector<Term> cases;
  const auto candidates = all_values(finite);
  for_each_choice(candidates, [&](const std::vector<Value>& values) {
    Scope scope(*this);
    for (std::size_t i = 0; i < finite.size(); ++i) scope.bind(finite[i], values[i]);
    for (const Term variable : numbers) scope.bind(variable, std::nullopt);
    const Term body = specialise(quantifier.body());
    cases.push_back(is_forall ? for_all(numbers, body) : exists(numbers, body));
  });
  return is_forall ? conjunction(cases) : disjunction(cases);
}

Term Evaluator::specialise_call(Symbol symbol, const std::vector<Term>& arguments) {
  const Sort sort = symbol.result().sort;
  const std::vector<Term> parameters = parameters_of(symbol);
  Term result = Term::literal(default_value(symbol.result()), sort);
  const auto found = structure_.functions.find(symbol);
  if (found == structure_.functions.end()) return result;
  if (const std::optional<Term>& otherwise = found->second.otherwise) {
    result = substitute(Evaluator(structure_).specialise(*otherwise), parameters, arguments);
  }
  for (const auto& [point, entry] : found->second.table) {
    std::vector<Term> literals;
    for (std::size_t i = 0; i < point.size(); ++i) {
      literals.push_back(Term::literal(point[i], parameters[i].sort()));
    }
    result = if_then_else(all_equal(arguments, literals), Term::literal(entry, sort), result);
  }
  return result;
}

bool is_model(const Structure& structure, const std::vector<Term>& formulas) {
  Evaluator evaluator(structure);
  try {
    return structure.is_well_typed() &&
           std::ranges::all_of(formulas, [&](Term formula) { return evaluator.holds(formula); });
  } catch (const LimitExceeded&) {
    return false;
  }
}

}  // namespace railproof
