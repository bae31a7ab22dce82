#include "system/scenario_monitor.h"

#include <algorithm>

#include "logic/build.h"
#include "logic/generator.h"

namespace railproof {
namespace {

using Line = Scenario::Line;

const Generator scenario_counters("steps of a scenario");

Term holding(const Clause& clause) { return conjunction({clause.is_defined(), clause.formula}); }

Transition as_in_line(Transition transition, const Line& line, std::vector<Term> conditions) {
  conditions.push_back(holding(line.clause));
  const std::vector<Symbol> declared = transition.declared_arguments();
  for (std::size_t i = 0; i < line.arguments.size(); ++i) {
    if (line.arguments[i]) conditions.push_back(equal(call(declared.at(i)), *line.arguments[i]));
  }
  append(transition.guards, conditions);
  return transition;
}

}  // namespace

System following(System system, const Scenario& scenario, std::size_t lines) {
  const std::vector<Line> all(scenario.lines.begin(),
                              scenario.lines.begin() + static_cast<std::ptrdiff_t>(lines));
  append(system.constants, scenario.parameters);
  if (scenario.starts_anywhere) {
    system.initial.clear();
    system.properties.clear();
  }
  std::vector<Term> expected;
  if (!scenario.has_free_prefix) {
    // As the main control, the counter leaves an unrolling one transition for each step.
    const auto steps =
        static_cast<std::size_t>(std::ranges::count(all, Line::Kind::Step, &Line::kind));
    const Sort sort = Sort::enumeration(
        "step", mapped(indices_below(steps + 1), [](std::size_t i) { return std::to_string(i); }));
    const Symbol counter = scenario_counters.symbol("step", {}, {sort});
    system.variables.push_back(counter);
    system.controls.insert(system.controls.begin(), counter);
    expected = {equal(call(counter), element_of(sort, 0))};
    system.initial.push_back({"the start", expected[0]});
  }
  std::vector<Transition> taken;
  std::size_t done = 0;
  for (const Line& line : all) {
    if (line.kind == Line::Kind::Given) system.initial.push_back({"given", holding(line.clause)});
    if (line.kind == Line::Kind::Expect) expected.push_back(holding(line.clause));
    if (line.kind != Line::Kind::Step) continue;
    const Symbol counter = system.controls[0];
    const Term next = element_of(counter.result().sort, ++done);
    const auto named = std::ranges::find(system.transitions, line.transition, &Transition::name);
    for (const Transition& choice : line.choices.empty() ? std::vector{*named} : line.choices) {
      taken.push_back(as_in_line(choice, line, expected));
      taken.back().updates.push_back({counter, {}, next});
    }
    expected = {equal(call(counter), next)};
  }
  if (!scenario.has_free_prefix) system.transitions = std::move(taken);
  system.properties.push_back(
      {{scenario.label, negation(conjunction(expected)), scenario.where}, true});
  return system;
}

}  // namespace railproof
