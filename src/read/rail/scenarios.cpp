#include "read/rail/scenarios.h"

#include <fmt/core.h>

#include "logic/build.h"
#include "logic/generator.h"
#include "support/diagnostic.h"
#include "support/text.h"
#include "system/timing.h"

namespace railproof::spec {
namespace {

using Line = Scenario::Line;

const Generator scenario_parameters("parameter of a scenario");

std::vector<DataType> parameters_of_event(const ast::Name& name,
                                          const std::vector<const Part*>& events) {
  std::vector<std::string> known;
  for (const Part* part : events) {
    if (part->only_watches && part->transition.name != delay_name) continue;
    if (part->transition.name == name.text)
      return part->only_watches ? std::vector{DataType({Sort::real()})} : part->parameters;
    known.push_back(part->transition.name);
  }
  throw InputError(name.span, fmt::format("unknown transition '{}'{}", name.text,
                                          spelling_hint(name.text, known)));
}

Line step_of(const ast::Reference& step, const std::vector<const Part*>& events,
             Expressions& expressions) {
  if (step.prime || !step.fields.empty())
    throw InputError(step.span, "expected a transition with its arguments");
  const std::vector<DataType> types = parameters_of_event(step.name, events);
  if (step.arguments.size() > types.size()) {
    throw InputError(step.span,
                     fmt::format("'{}' takes {}, but is given {}", step.name.text,
                                 counted(types.size(), "argument"), step.arguments.size()));
  }
  Line line{Line::Kind::Step, {"", truth(true), step.span}, step.name.text};
  for (std::size_t i = 0; i < step.arguments.size(); ++i) {
    const ast::Name* name = step.arguments[i].bare_name();
    if (name != nullptr && name->text == "_") {
      line.arguments.resize(line.arguments.size() + blank(types[i]).parts().size());
      continue;
    }
    const Evaluated value = expressions.read(step.arguments[i], types[i]);
    merge(line.clause.side_conditions, value.conditions);
    // A null in place of an element fills a field that does not count.
    const std::vector<Term> parts = value.datum.parts();
    std::vector<Type> wanted;
    datum_named("", types[i], [&](const std::string& part, const Type& type) {
      return Term::variable(part, wanted.emplace_back(type));
    });
    for (std::size_t j = 0; j < parts.size(); ++j) {
      const bool is_filling = !types[i].is_plain() && parts[j].is_null() && !wanted[j].optional;
      line.arguments.push_back(is_filling ? std::nullopt : std::optional(parts[j]));
    }
  }
  return line;
}

Line condition_of(Line::Kind kind, const ast::Expression& formula, const Span& where,
                  Expressions& expressions) {
  const Checked checked = expressions.formula(formula);
  return {kind, {"", checked.term, where, checked.conditions}};
}

}  // namespace

Scenario read_scenario(const ast::Scenario& declaration, const std::vector<const Part*>& events,
                       Expressions& expressions) {
  const Span& where = declaration.label.span;
  if (declaration.lines.empty())
    throw InputError(where, "this scenario has no lines, so it would show nothing");
  const Expressions::Frame frame(expressions);
  const Bound bound =
      expressions.bind(declaration.parameters, [](const std::string& name, const Type& type) {
        return scenario_parameters.constant(name, type);
      });
  Scenario scenario{.parameters = mapped(bound.terms, &Term::symbol)};
  if (!bound.guard.is_true())
    scenario.lines.push_back({Line::Kind::Given, {"", bound.guard, where}});
  for (const ast::Scenario::Line& line : declaration.lines) {
    scenario.lines.push_back(match(
        line, [&](const ast::Reference& step) { return step_of(step, events, expressions); },
        [&](const ast::Scenario::Condition& condition) {
          if (condition.is_given &&
              contains(mapped(scenario.lines, &Line::kind), Line::Kind::Step)) {
            throw InputError(line.span,
                             "'given' speaks of the initial state, so it stands above all steps; "
                             "for the state reached so far, write 'expect'");
          }
          return condition_of(condition.is_given ? Line::Kind::Given : Line::Kind::Expect,
                              condition.formula, line.span, expressions);
        }));
  }
  return scenario;
}

Scenario read_reachable(const ast::Reachable& declaration, Expressions& expressions) {
  return {.lines = {condition_of(Line::Kind::Expect, declaration.formula, declaration.formula.span,
                                 expressions)},
          .has_free_prefix = true};
}

}  // namespace railproof::spec
