#include "hybrid/story.h"

#include <fmt/core.h>

#include <algorithm>

#include "logic/build.h"
#include "logic/evaluator.h"
#include "logic/polynomial.h"
#include "logic/print.h"
#include "logic/projection.h"
#include "support/collections.h"
#include "support/diagnostic.h"
#include "support/text.h"

namespace railproof::hybrid {
namespace {

Number root_of(const Number& radicand) {
  const Term root = Term::variable("root", {Sort::real()});
  for (const Number& candidate : root_candidates(
           Polynomial(difference(power(root, 2), numeral(radicand, Sort::real()))), root)) {
    if (candidate.sign() >= 0 && candidate * candidate == radicand) return candidate;
  }
  throw LimitExceeded("a square root has no value");
}

Term with_roots_taken(const Structure& model, Term term) {
  return rewrite(term, [&](Term node, std::vector<Term> operands) {
    if (!is_square_root(node)) return rebuild(node, std::move(operands));
    return numeral(root_of(std::get<Number>(Evaluator(model).value(operands[0]))), Sort::real());
  });
}

std::vector<Run::Field> fields_in(const Store& store, const Structure& model,
                                  const std::vector<Term>& variables) {
  return mapped(variables, [&](Term variable) {
    const Number value = value_in(model, store(variable));
    return Run::Field{.name = variable.symbol().name(),
                      .entries = {{{}, value.to_string(), value.approximation()}}};
  });
}

// Each comparison with how far it is from its boundary, such as the overshoot of a position.
std::string margins_of(const Goal& goal, const Structure& model) {
  if (goal.condition.has_quantifier() ||
      !filtered(applications_in({goal.condition}), std::not_fn(is_square_root)).empty()) {
    return "the claim is false: no values or durations do what it says";
  }
  std::vector<std::string> margins;
  for (const Term atom : filtered(subterms(goal.condition), is_comparison)) {
    const Term here = goal.path.store(atom);
    if (!here.is_closed()) continue;
    try {
      const Number gap = value_in(model, goal.path.store(difference(atom[1], atom[0])));
      const bool holds = holds_in(model, here);
      margins.push_back(fmt::format("{} {} by {}", to_string(atom, {}, Dialect::Kyx),
                                    holds ? "holds" : "fails",
                                    (gap.sign() < 0 ? -gap : gap).to_string()));
    } catch (const LimitExceeded&) {
      continue;  // A guard keeps this one from counting.
    }
  }
  const std::string condition = to_string(goal.condition, {}, Dialect::Kyx);
  return margins.empty() ? condition + " is false" : "the condition is false: " + in_prose(margins);
}

// The variables whose rate in some flow is another variable, with that one.
void collect_motions(const ProgramPtr& program, const FormulaPtr& formula,
                     std::vector<std::pair<Term, Term>>& motions) {
  if (formula) collect_motions(formula->program, nullptr, motions);
  for (const FormulaPtr& part : formula ? formula->parts : std::vector<FormulaPtr>())
    collect_motions(nullptr, part, motions);
  if (!program) return;
  for (std::size_t i = 0; program->kind == Program::Kind::Flow && i < program->terms.size(); ++i) {
    if (program->terms[i].is(Op::Variable))
      motions.emplace_back(program->variables[i], program->terms[i]);
  }
  for (const ProgramPtr& part : program->parts) collect_motions(part, nullptr, motions);
}

// The position is the rate of no other, and its limit is where a comparison of the claim turns.
std::optional<Run::Motion> motion_in(const Entry& entry, const Goal& goal, const Structure& model) {
  std::vector<std::pair<Term, Term>> motions;
  collect_motions(nullptr, entry.claim, motions);
  const auto found = std::ranges::find_if(motions, [&](const auto& motion) {
    return contains(entry.variables, motion.first) && contains(entry.variables, motion.second) &&
           !contains(mapped(motions, &std::pair<Term, Term>::second), motion.first);
  });
  if (found == motions.end()) return std::nullopt;
  const auto [position, speed] = *found;
  Run::Motion motion{position.symbol().name(), speed.symbol().name()};
  try {
    const std::vector<Term> bounds = goal.condition.has_quantifier()
                                         ? std::vector<Term>()
                                         : boundaries(position, goal.condition);
    if (!bounds.empty() && goal.path.store(bounds[0]).is_closed())
      motion.limit = value_in(model, goal.path.store(bounds[0])).approximation();
  } catch (const LimitExceeded&) {
    motion.limit.reset();
  }
  return motion;
}

}  // namespace

Number value_in(const Structure& model, Term term) {
  return std::get<Number>(Evaluator(model).value(with_roots_taken(model, term)));
}

bool holds_in(const Structure& model, Term formula) {
  return Evaluator(model).holds(with_roots_taken(model, formula));
}

std::optional<Path> made_concrete(const Path& path, const Structure& model) {
  bool rational = true;
  const auto settle = [&](Term term) {
    const Number value = value_in(model, term);
    rational &= value.is_rational();
    return numeral(value, Sort::real());
  };
  Path concrete{
      .store = path.store, .start = path.start, .stretches = path.history(), .rounds = path.rounds};
  concrete.store.change_all(settle);
  concrete.start.change_all(settle);
  for (Path::Stretch& stretch : concrete.stretches) {
    stretch.end.change_all(settle);
    for (auto& [name, value] : stretch.choices) value = settle(value);
  }
  return rational ? std::optional(std::move(concrete)) : std::nullopt;
}

Run tell(const Goal& goal, const Structure& model, const Entry& entry, bool from_start) {
  const std::vector<Term>& variables = entry.variables;
  Run run{from_start,
          {{{}, {}, fields_in(goal.path.start, model, variables)}},
          margins_of(goal, model),
          Run::Kind::Motion};
  run.motion = motion_in(entry, goal, model);
  for (const auto& [decisions, choices, end] : goal.path.history()) {
    Run::Frame frame{
        decisions.empty() ? "run" : join(decisions, " > "), {}, fields_in(end, model, variables)};
    for (const auto& [name, value] : choices) {
      const auto earlier = std::ranges::count_if(frame.arguments, [&, &base = name](const auto& a) {
        return a.first.starts_with(base + " ") || a.first == base;
      });
      frame.arguments.emplace_back(earlier == 0 ? name : fmt::format("{} {}", name, earlier + 1),
                                   value_in(model, value).to_string());
    }
    const bool changes = mapped(frame.state, &Run::Field::entries) !=
                         mapped(run.frames.back().state, &Run::Field::entries);
    if (changes || !decisions.empty() || !choices.empty()) run.frames.push_back(std::move(frame));
  }
  return run;
}

}  // namespace railproof::hybrid
