#include "hybrid/counterexample.h"

#include <fmt/core.h>

#include <algorithm>

#include "hybrid/models.h"
#include "logic/build.h"
#include "logic/polynomial.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof::hybrid {
namespace {

Trajectory::State state_in(const Structure& model, const Store& store) {
  return [=](Term term) -> std::optional<Run::Field::Entry> {
    try {
      const Term here = store(term);
      if (!here.is_closed()) return std::nullopt;
      if (here.sort().is_bool()) return {{{}, holds_in(model, here) ? "true" : "false"}};
      const Number value = value_in(model, here);
      return {{{}, value.to_string(), value.approximation()}};
    } catch (const LimitExceeded&) {
      return std::nullopt;
    }
  };
}

std::vector<Run::Field> fields_in(const Trajectory::State& state,
                                  const std::vector<Term>& variables) {
  return mapped(variables, [&](Term variable) {
    return Run::Field{.name = variable.symbol().name(),
                      .entries = {state(variable).value_or(Run::Field::Entry{{}, "?"})}};
  });
}

// Each comparison with how far it is from its boundary, such as the overshoot of a position.
std::string margins_of(Term condition, const Trajectory::State& state) {
  if (condition.has_quantifier() ||
      !std::ranges::all_of(applications_in({condition}), is_square_root)) {
    return "the claim is false: no values or durations do what it says";
  }
  std::vector<std::string> margins;
  for (const Term atom : filtered(subterms(condition), is_comparison)) {
    const auto holds = state(atom);
    const auto gap = state(absolute(difference(atom[1], atom[0])));
    if (!holds || !gap) continue;
    margins.push_back(fmt::format("{} {} by {}", to_text(atom),
                                  holds->value == "true" ? "holds" : "fails", gap->value));
  }
  return margins.empty() ? to_text(condition) + " is false"
                         : "the condition is false: " + in_prose(margins);
}

// A position has a variable for its rate, and is the rate of no other. The one that the broken
// condition limits is preferred, and then one whose speed flows too.
std::optional<Run::Motion> motion_in(const Entry& entry, Term broken,
                                     const Trajectory::State& end) {
  std::vector<std::pair<Term, Term>> motions;
  std::vector<Term> flowing;
  for (const Program* flow : programs_in(entry.claim)) {
    if (flow->kind != Program::Kind::Flow) continue;
    append(flowing, flow->variables);
    for (std::size_t i = 0; i < flow->terms.size(); ++i) {
      if (contains(entry.variables, flow->variables[i]) &&
          contains(entry.variables, flow->terms[i]))
        motions.emplace_back(flow->variables[i], flow->terms[i]);
    }
  }
  const std::vector<Term> speeds = mapped(motions, &std::pair<Term, Term>::second);
  std::erase_if(motions, [&](const auto& motion) { return contains(speeds, motion.first); });
  if (motions.empty()) return std::nullopt;
  const auto [position, speed] = std::ranges::max(motions, {}, [&](const auto& motion) {
    return std::pair(contains(broken.free_variables(), motion.first),
                     contains(flowing, motion.second));
  });
  const auto bounds = broken.has_quantifier() ? std::vector<Term>() : boundaries(position, broken);
  const auto limit = bounds.empty() ? std::nullopt : end(bounds[0]);
  return Run::Motion{position.symbol().name(), speed.symbol().name(),
                     limit ? limit->number : std::nullopt};
}

}  // namespace

Trajectory trajectory_of(const Path& path, const Structure& model) {
  Trajectory trajectory{state_in(model, path.start)};
  for (const auto& [decisions, choices, end] : path.history()) {
    const auto chosen = mapped(choices, [&](const auto& choice) {
      return std::pair(choice.first, value_in(model, choice.second).to_string());
    });
    trajectory.stretches.push_back({decisions, chosen, state_in(model, end)});
  }
  return trajectory;
}

Run describe(const Trajectory& trajectory, Term broken, const Entry& entry, bool from_start) {
  const Trajectory::State& last = trajectory.stretches.back().end;
  Run run{from_start,
          {{{}, {}, fields_in(trajectory.start, entry.variables)}},
          margins_of(broken, last),
          Run::Kind::Motion};
  run.motion = motion_in(entry, broken, last);
  for (const auto& [decisions, choices, end] : trajectory.stretches) {
    Run::Frame frame{
        decisions.empty() ? "run" : join(decisions, " > "), {}, fields_in(end, entry.variables)};
    for (const auto& [name, value] : choices) {
      const auto earlier = std::ranges::count_if(frame.arguments, [&, &base = name](const auto& a) {
        return a.first.starts_with(base + " ") || a.first == base;
      });
      frame.arguments.emplace_back(earlier == 0 ? name : fmt::format("{} {}", name, earlier + 1),
                                   value);
    }
    const bool changes = mapped(frame.state, &Run::Field::entries) !=
                         mapped(run.frames.back().state, &Run::Field::entries);
    if (changes || !decisions.empty() || !choices.empty()) run.frames.push_back(std::move(frame));
  }
  return run;
}

}  // namespace railproof::hybrid
