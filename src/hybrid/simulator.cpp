// Falsification by simulation. A walk follows one random way through the claim in floating point,
// and backs up where a test fails. A value is drawn only when it is first needed, so the premises
// and tests that constrain it can guide the draw. A walk that ends where a condition is false is
// only a proposal: it counts once `replay` has confirmed it with exact bounds.

#include "hybrid/simulator.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "hybrid/definedness.h"
#include "hybrid/integrator.h"
#include "logic/build.h"
#include "support/budgets.h"
#include "support/collections.h"
#include "support/progress.h"

namespace railproof::hybrid {
namespace {

std::vector<Term> terms_in(const FormulaPtr& claim) {
  std::vector<Term> terms = plain_parts(claim);
  for (const Program* program : programs_in(claim)) {
    append(terms, program->terms);
    if (program->condition) append(terms, plain_parts(program->condition));
  }
  return terms;
}

}  // namespace

Simulator::Simulator(const Entry& entry) : entry_(entry), sampler_(terms_in(entry.claim)) {}

std::optional<Simulator::Violation> Simulator::search(const FormulaPtr& claim,
                                                      const Enclosure& start, std::size_t rounds,
                                                      std::size_t operations) {
  start_ = start;
  const std::size_t end = sampler_.operations() + operations;
  while (sampler_.operations() < end &&
         failed_replays_ < budgets::scaled(budgets::most_failed_replays) && !is_interrupted()) {
    moves_.clear();
    Point point;
    for (const auto& [variable, bounds] : start) point[variable] = bounds.low.get_d();
    for (const Term variable : entry_.variables) {
      if (!start.contains(variable)) choose(Move::Kind::Start, variable, point);
    }
    sampler_.restart();
    habit_.reset();
    if (sampler_.below(2) == 0) habit_.emplace(sampler_.random()() / 2);
    rounds_left_ = rounds;
    steps_left_ = budgets::longest_walk_of_a_program;
    if (breaks(claim, std::move(point))) return std::exchange(found_, std::nullopt);
  }
  return std::nullopt;
}

template <class Try>
bool Simulator::any_in_random_order(std::size_t count, const Try& attempt) {
  const std::size_t first = sampler_.below(count);
  const std::size_t made = moves_.size();
  for (std::size_t i = 0; i < count; ++i) {
    if (attempt((first + i) % count)) return true;
    moves_.resize(made);
  }
  return false;
}

bool Simulator::breaks(const FormulaPtr& claim, Point point) {
  using enum Formula::Kind;
  if (steps_left_ == 0) return false;
  --steps_left_;
  sampler_.charge(budgets::operations_per_move);
  const std::vector<FormulaPtr>& parts = claim->parts;
  switch (claim->kind) {
    case Plain: return breaks_condition(claim, point);
    case And:
      return any_in_random_order(parts.size(),
                                 [&](std::size_t i) { return breaks(parts[i], point); });
    case Or: return breaks_a_disjunction(claim, std::move(point));
    case Implies: return passes(parts[0], point) && breaks(parts[1], std::move(point));
    case Iff:
      return any_in_random_order(2, [&](std::size_t i) {
        return breaks(compose(Implies, {parts[i], parts[1 - i]}, claim->where), point);
      });
    case Forall:
      choose(Move::Kind::Choose, claim->term, point);
      return breaks(parts[0], std::move(point));
    case Box: return breaks_after(claim->program, parts[0], std::move(point));
    case Not:
      return parts[0]->is(Diamond) &&
             breaks_after(parts[0]->program, compose(Not, parts[0]->parts, claim->where),
                          std::move(point));
    case Exists:
    case Diamond: break;  // No one run can break these.
  }
  return false;
}

bool Simulator::breaks_a_disjunction(const FormulaPtr& claim, Point point) {
  const auto modal = std::ranges::find_if_not(
      claim->parts, [](const FormulaPtr& part) { return part->is(Formula::Kind::Plain); });
  for (const FormulaPtr& part : claim->parts) {
    if (&part != &*modal && !passes(compose(Formula::Kind::Not, {part}, part->where), point))
      return false;
  }
  return breaks(*modal, std::move(point));
}

bool Simulator::breaks_condition(const FormulaPtr& condition, Point& point) {
  if (!passes(conjunction({is_defined(condition), negation(condition->term)}), point)) return false;
  if (std::optional<Trajectory> trajectory = replay(moves_, start_)) {
    found_ = {std::move(*trajectory), condition->term};
    return true;
  }
  ++failed_replays_;
  steps_left_ = 0;
  return false;
}

bool Simulator::breaks_after(const ProgramPtr& program, const FormulaPtr& post, Point point) {
  using enum Program::Kind;
  switch (program->kind) {
    case Assign:
      if (!passes(is_defined(*program), point) || !draw_inputs(program->terms, point)) return false;
      point.insert_or_assign(program->variables[0],
                             sampler_.value(sampler_.tape(program->terms[0]), point));
      moves_.push_back({Move::Kind::Assign, {}, program.get()});
      break;
    case Havoc: choose(Move::Kind::Choose, program->variables[0], point); break;
    case Test:
      if (!passes(program->condition, point)) return false;
      break;
    case Flow:
      if (!follows(*program, point)) return false;
      break;
    case Sequence: {
      FormulaPtr rest = post;
      for (std::size_t i = program->parts.size(); i-- > 0;) rest = box(program->parts[i], rest);
      return breaks(rest, std::move(point));
    }
    case Choice:
      return any_in_random_order(program->parts.size(), [&](std::size_t i) {
        moves_.push_back({Move::Kind::Branch, {}, program->parts[i].get()});
        return breaks_after(program->parts[i], post, point);
      });
    case Loop: return breaks_in_loop(program, post, point);
  }
  return breaks(post, std::move(point));
}

bool Simulator::breaks_in_loop(const ProgramPtr& loop, const FormulaPtr& post, const Point& point) {
  moves_.push_back({Move::Kind::LoopHead});
  const std::size_t made = moves_.size();
  if (breaks(post, point)) return true;
  moves_.resize(made);
  if (rounds_left_ == 0) return false;
  --rounds_left_;
  if (habit_) sampler_.random() = *habit_;
  return breaks_after(loop->parts[0], box(loop, post), point);
}

void Simulator::choose(Move::Kind kind, Term variable, Point& point) {
  point.erase(variable);
  moves_.push_back({kind, variable});
}

// Nothing has read the variable since it was left open, so it may have had this value all along.
void Simulator::note_drawn(Term variable, double number) {
  std::find_if(moves_.rbegin(), moves_.rend(), [&](const Move& move) {
    return move.term == variable;
  })->number = number;
}

bool Simulator::passes(Term condition, Point& point) {
  if (condition.is_true()) return true;
  const Tape& tape = sampler_.tape(condition);
  const auto open = filtered(tape.inputs(), [&](Term input) { return !point.contains(input); });
  if (!tape.is_computable() || !sampler_.satisfy(condition, point)) return false;
  for (const Term variable : open) note_drawn(variable, point.at(variable));
  moves_.push_back({Move::Kind::Test, condition});
  return true;
}

bool Simulator::passes(const FormulaPtr& test, Point& point) {
  return test->is(Formula::Kind::Plain) &&
         passes(conjunction({is_defined(test), test->term}), point);
}

bool Simulator::draw_inputs(const std::vector<Term>& terms, Point& point) {
  for (const Term term : terms) {
    const Tape& tape = sampler_.tape(term);
    if (!tape.is_computable()) return false;
    for (const Term input : tape.inputs()) {
      if (!point.contains(input)) note_drawn(input, point[input] = sampler_.any_number());
    }
  }
  return true;
}

// Mostly for as long as the domain allows, since that is where margins run out.
bool Simulator::follows(const Program& flow, Point& point) {
  if (!passes(flow.condition, point) || !draw_inputs(flow.variables, point) ||
      !draw_inputs(flow.terms, point)) {
    return false;
  }
  constexpr std::array stretches{1.0, 1.0, 10.0, 100.0, 1000.0};
  const double drawn = std::abs(sampler_.any_number());
  const double wanted = (drawn == 0 ? 1 : drawn) * stretches.at(sampler_.below(stretches.size()));
  const std::optional<double> duration = integrate(flow, wanted, point, sampler_);
  if (duration) moves_.push_back({Move::Kind::Flow, {}, &flow, *duration});
  return duration.has_value();
}

}  // namespace railproof::hybrid
