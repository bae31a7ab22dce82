#include "logic/evaluator.h"

#include <algorithm>
#include <stdexcept>

#include "logic/build.h"
#include "logic/sentence.h"
#include "support/collections.h"
#include "support/diagnostic.h"

namespace railproof {
namespace {

constexpr std::size_t most_assignments = 20'000'000;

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

struct Evaluator::Enumeration {
  const std::vector<Term>& variables;
  const std::vector<std::vector<Value>>& candidates;
  const Visitor& visit;
  /// Entry k holds the disjuncts that need only the first k variables.
  std::vector<std::vector<Term>> decidable;
  std::vector<std::size_t> choice;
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
    case Op::Apply:
      return value(term.symbol(), mapped(term.operands(), [&](Term t) { return value(t); }));
    case Op::Ite: return value(holds(term[0]) ? term[1] : term[2]);
    default: return term.sort().is_bool() ? Value(holds(term)) : Value(arithmetic(term));
  }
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
    case Op::Forall: return !find_violation(formula.bound_variables(), formula.body());
    case Op::Exists:
      return find_violation(formula.bound_variables(), negation(formula.body())).has_value();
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

void Evaluator::for_each_violation(const std::vector<Term>& variables,
                                   const std::vector<std::vector<Value>>& candidates, Term formula,
                                   const Visitor& visit) {
  const auto [entry, is_new] = disjuncts_.try_emplace(formula);
  if (is_new) entry->second = disjuncts(formula);
  Enumeration state{variables, candidates, visit};
  state.decidable.resize(variables.size() + 1);
  for (const Term part : entry->second) {
    std::size_t needed = variables.size();
    while (needed > 0 && !contains(part.free_variables(), variables[needed - 1])) --needed;
    state.decidable[needed].push_back(part);
  }
  enumerate(state);
}

// A disjunct that holds cuts off all choices for the remaining variables.
bool Evaluator::enumerate(Enumeration& state) {
  if (++steps_ > most_assignments) throw LimitExceeded("the structure is too large to evaluate");
  const std::size_t next = state.choice.size();
  if (std::ranges::any_of(state.decidable[next], [&](Term part) { return holds(part); })) {
    return true;
  }
  if (next == state.variables.size()) return state.visit(state.choice);
  for (std::size_t i = 0; i < state.candidates[next].size(); ++i) {
    Scope scope(*this);
    scope.bind(state.variables[next], state.candidates[next][i]);
    state.choice.push_back(i);
    if (!enumerate(state)) return false;
    state.choice.pop_back();
  }
  return true;
}

std::optional<std::vector<Value>> Evaluator::find_violation(const std::vector<Term>& variables,
                                                            Term formula) {
  const std::vector<Term> finite = filtered(variables, ranges_over_finite_set);
  const std::vector<Term> numbers = filtered(variables, ranges_over_numbers);
  const auto candidates = mapped(finite, [&](Term v) { return structure_.values_of(v.type()); });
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
  const auto candidates = mapped(finite, [&](Term v) { return structure_.values_of(v.type()); });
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
