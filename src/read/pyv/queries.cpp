// As in mypyvy: a theorem holds of all states, or pairs of states, that meet the axioms, whether
// reachable or not. A trace starts in an initial state, unless it begins with an assertion. Its
// `any transition` may also be no step at all.

#include "read/pyv/queries.h"

#include <fmt/core.h>

#include <algorithm>

#include "logic/build.h"
#include "read/limits.h"
#include "read/pyv/formulas.h"
#include "support/text.h"

namespace railproof::pyv {
namespace {

using Line = Scenario::Line;

template <class ReadLines>
Scenario with_lines(Scenario scenario, const ReadLines& read_lines) {
  try {
    scenario.lines = within_limits(scenario.where, read_lines);
  } catch (const InputError& error) {
    scenario.obstacle = error.what();
  }
  return scenario;
}

Line expectation(Term formula, const Span& where) {
  return {Line::Kind::Expect, {"", formula, where}};
}

Line step_by(std::vector<Transition> choices, const Span& where) {
  return {
      .kind = Line::Kind::Step, .clause = {"", truth(true), where}, .choices = std::move(choices)};
}

Transition called(const TraceQuery::Call& call, const Vocabulary& vocabulary,
                  const System& system) {
  const std::string& name = call.transition.text;
  const auto found = std::ranges::find(system.transitions, name, &Transition::name);
  if (found == system.transitions.end()) {
    throw InputError(
        call.span, fmt::format("unknown transition '{}'{}", name,
                               spelling_hint(name, mapped(system.transitions, &Transition::name))));
  }
  Transition transition = *found;
  if (call.has_brackets && call.arguments.size() != transition.arguments.size()) {
    throw InputError(call.span, fmt::format("'{}' takes {}, but is given {}", name,
                                            counted(transition.arguments.size(), "argument"),
                                            call.arguments.size()));
  }
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    const Term argument = railproof::call(transition.arguments[i]);
    if (const auto& value = call.arguments[i].value)
      transition.guards.push_back(equal(argument, read_term(vocabulary, *value, argument.sort())));
  }
  return transition;
}

}  // namespace

Scenario QueryReader::read(const Theorem& theorem, std::string label) const {
  const Scenario empty{.label = std::move(label),
                       .where = theorem.span,
                       .is_excluded = true,
                       .starts_anywhere = true};
  return with_lines(empty, [&] {
    const Span& where = theorem.formula.span;
    if (!theorem.has_two_states)
      return std::vector{expectation(negation(read_term(vocabulary, theorem.formula)), where)};
    const Term formula = read_formula(vocabulary, {}, theorem.formula, true).body;
    const Transition any{.name = "any change", .where = where, .changed = system.variables};
    return std::vector{step_by({with_relation(any, negation(formula))}, where)};
  });
}

Scenario QueryReader::read(const TraceQuery& trace, std::string label) const {
  Scenario empty{.label = std::move(label),
                 .where = trace.span,
                 .is_excluded = !trace.is_satisfiable,
                 .starts_anywhere = true};
  if (!trace.components.empty()) {
    const auto* first = syntax::as<Box<Expression>>(trace.components.front());
    const auto* clauses = first == nullptr ? nullptr : syntax::as<Expression::Clauses>(**first);
    empty.starts_anywhere =
        first != nullptr && (clauses == nullptr || *clauses != Expression::Clauses::Initial);
  }
  const auto line_for = [&](const TraceQuery::Component& component) {
    return syntax::match(
        component,
        [&](const Box<Expression>& asserted) {
          return expectation(read_term(vocabulary, *asserted), component.span);
        },
        [&](const TraceQuery::Step& step) {
          const auto chosen = [&](const TraceQuery::Call& call) {
            return called(call, vocabulary, system);
          };
          if (!step.alternatives.empty())
            return step_by(mapped(step.alternatives, chosen), component.span);
          const Transition stutter = with_relation({"no change", component.span}, truth(true));
          return step_by(concatenated(system.transitions, std::vector{stutter}), component.span);
        });
  };
  return with_lines(empty, [&] { return mapped(trace.components, line_for); });
}

}  // namespace railproof::pyv
