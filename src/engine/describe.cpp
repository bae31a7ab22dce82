#include "engine/describe.h"

#include <fmt/core.h>

#include <algorithm>

#include "engine/run_values.h"
#include "logic/build.h"
#include "logic/evaluator.h"
#include "logic/print.h"
#include "support/text.h"

namespace railproof {
namespace {

Run::Field field_of(const Structure& state, Symbol symbol, bool is_constant) {
  Run::Field field{symbol.name(), is_constant, mapped(symbol.parameters(), &Type::name),
                   symbol.takes_numbers()};
  field.range = symbol.result().sort.name();
  const auto& [table, otherwise] = state.functions.at(symbol);
  if (otherwise) {
    const std::vector<Term> parameters = parameters_of(symbol);
    const auto variables = mapped(parameters, [&](Term parameter) {
      const std::size_t number = index_of(parameters, parameter) + 1;
      return Term::variable(parameters.size() == 1 ? "x" : fmt::format("x{}", number),
                            parameter.type());
    });
    field.entries.push_back({mapped(variables, [](Term v) { return to_string(v); }),
                             to_string(substitute(*otherwise, parameters, variables))});
  }
  for (const auto& [arguments, value] : table) {
    Run::Field::Entry entry{{}, to_string(value, symbol.result().sort)};
    if (const auto* number = std::get_if<Number>(&value)) entry.number = number->approximation();
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      entry.arguments.push_back(to_string(arguments[i], symbol.parameters()[i].sort));
    }
    field.entries.push_back(std::move(entry));
  }
  return field;
}

std::vector<Run::Field> fields_of(const System& system, const Structure& state) {
  return concatenated(
      mapped(system.constants, [&](Symbol symbol) { return field_of(state, symbol, true); }),
      mapped(system.state_symbols(),
             [&](Symbol symbol) { return field_of(state, symbol, false); }));
}

void list_elements(const System& system, const Structure& state, Run& run) {
  for (const Sort sort : filtered(system.sorts, &Sort::is_uninterpreted))
    run.elements[sort.name()] =
        mapped(state.values_of({sort}), [&](const Value& value) { return to_string(value, sort); });
}

Run::Bindings arguments_of(const Transition& transition, const std::vector<Value>& values) {
  Run::Bindings bindings;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Symbol argument = transition.arguments[i];
    if (argument.origin() != Symbol::Origin::Argument) continue;
    bindings.emplace_back(argument.name(), to_string(values[i], argument.result().sort));
  }
  return bindings;
}

/// Narrows a false formula down to the part that a reader should look at.
class FailureFinder {
 public:
  FailureFinder(const System& system, const Structure& state)
      : system_(system), evaluator_(state) {}

  std::string explain(Term formula) {
    const Term part = false_part(formula);
    std::string text = part.is_false() ? "it is false" : system_.print(part) + " is false";
    if (!bindings_.empty()) text += " for " + in_prose(bindings_);
    const Term atom = part.is(Op::Not) ? part[0] : part;
    if (!atom.is(Op::Equal) && !atom.is(Op::Less) && !atom.is(Op::LessEqual)) return text;
    std::vector<std::string> sides;
    for (const Term side : atom.operands()) {
      if (side.is(Op::Literal) || side.is(Op::Variable) || side.has_quantifier()) continue;
      sides.push_back(system_.print(side) + " is " + to_string(value(side), side.sort()));
    }
    return sides.empty() ? text : text + ": " + in_prose(sides);
  }

 private:
  Value value(Term term) { return evaluator_.value(term, variables_, values_); }

  Term false_part(Term formula) {
    if (formula.is(Op::Implies)) return false_part(formula[1]);
    if (formula.is(Op::And)) {
      return false_part(*std::ranges::find_if(
          formula.operands(), [&](Term part) { return value(part) == Value(false); }));
    }
    if (!formula.is(Op::Forall)) return formula;
    std::vector<Term> literals;
    for (std::size_t i = 0; i < values_.size(); ++i) {
      literals.push_back(Term::literal(values_[i], variables_[i].sort()));
    }
    const std::vector<Term> bound = formula.bound_variables();
    if (std::ranges::find_first_of(bound, variables_) != bound.end()) return formula;
    const auto witness =
        evaluator_.find_violation(bound, substitute(formula.body(), variables_, literals));
    if (!witness) return formula;
    for (std::size_t i = 0; i < bound.size(); ++i) {
      bindings_.push_back(to_string(bound[i]) + " = " + to_string((*witness)[i], bound[i].sort()));
    }
    append(variables_, bound);
    append(values_, *witness);
    return false_part(formula.body());
  }

  const System& system_;
  Evaluator evaluator_;
  std::vector<Term> variables_;
  std::vector<Value> values_;
  std::vector<std::string> bindings_;
};

}  // namespace

Run describe(const System& system, const Trace& trace, Term broken, bool from_start) {
  Run run{from_start};
  for (const Structure& state : trace.states)
    run.frames.push_back({{}, {}, fields_of(system, state)});
  for (std::size_t i = 0; i < trace.steps.size(); ++i) {
    const auto& [transition, arguments] = trace.steps[i];
    run.frames[i + 1].event = transition->name;
    run.frames[i + 1].arguments = arguments_of(*transition, arguments);
  }
  list_elements(system, trace.states[0], run);
  run.failure = FailureFinder(system, trace.states.back()).explain(broken);
  gather_values(system, trace.steps, run);
  return run;
}

Run describe_undefined(const System& system, const Structure& model, const Transition* transition,
                       Term condition) {
  Run::Frame frame{{}, {}, fields_of(system, state_in(model, system))};
  if (transition != nullptr) {
    frame.arguments =
        arguments_of(*transition, step_in(model, system, *transition).steps[0].arguments);
  }
  Run run{false, {frame}, FailureFinder(system, model).explain(condition)};
  list_elements(system, model, run);
  gather_values(system, {}, run);
  return run;
}

}  // namespace railproof
