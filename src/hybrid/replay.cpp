#include "hybrid/replay.h"

#include <algorithm>

#include "hybrid/definedness.h"
#include "hybrid/sampler.h"
#include "support/budgets.h"

namespace railproof::hybrid {
namespace {

Trajectory::State state_within(const Enclosure& state) {
  return [=](Term term) -> std::optional<Run::Field::Entry> {
    const std::optional<Interval> bounds = enclose(term, state);
    if (!bounds || (term.sort().is_bool() && !bounds->is_point())) return std::nullopt;
    if (term.sort().is_bool()) return {{{}, bounds->low == 1 ? "true" : "false"}};
    return {{{}, bounds->to_string(), Rational((bounds->low + bounds->high) / 2).get_d()}};
  };
}

class Replayer {
 public:
  Replayer(Enclosure start, std::size_t steps_per_flow)
      : state_(std::move(start)), steps_per_flow_(steps_per_flow) {}

  std::optional<Trajectory> run(const std::vector<Move>& moves) {
    if (!std::ranges::all_of(moves, [&](const Move& move) { return make(move); }))
      return std::nullopt;
    trajectory_.stretches.back().end = state_within(state_);
    return std::move(trajectory_);
  }

 private:
  bool make(const Move& move) {
    const Rational number = exact_value(move.number);
    Trajectory::Stretch& stretch = trajectory_.stretches.back();
    switch (move.kind) {
      case Move::Kind::Start:
        state_[*move.term] = Interval::exactly(number);
        trajectory_.start = state_within(state_);
        return true;
      case Move::Kind::Choose:
        state_[*move.term] = Interval::exactly(number);
        stretch.choices.emplace_back(move.term->symbol().name(), to_string(number));
        return true;
      case Move::Kind::Test: return surely_holds(*move.term, state_);
      case Move::Kind::Assign: return assign(*move.program);
      case Move::Kind::Flow:
        stretch.choices.emplace_back("duration", to_string(number));
        return flow(*move.program, number);
      case Move::Kind::Branch:
        if (!move.program->label.empty()) stretch.decisions.push_back(move.program->label);
        return true;
      case Move::Kind::LoopHead: break;
    }
    stretch.end = state_within(state_);
    trajectory_.stretches.emplace_back();
    return true;
  }

  bool assign(const Program& assignment) {
    const std::optional<Interval> value = enclose(assignment.terms[0], state_);
    if (!value || !surely_holds(is_defined(assignment), state_)) return false;
    state_[assignment.variables[0]] = *value;
    return true;
  }

  bool flow(const Program& flow, const Rational& duration) {
    std::optional<Enclosure> end = enclose_flow(flow, state_, duration, steps_per_flow_);
    if (end) state_ = std::move(*end);
    return end.has_value();
  }

  Enclosure state_;
  std::size_t steps_per_flow_;
  Trajectory trajectory_{state_within(state_), {{}}};
};

}  // namespace

std::optional<Trajectory> replay(const std::vector<Move>& moves, const Enclosure& start) {
  const auto flows =
      static_cast<std::size_t>(std::ranges::count(moves, Move::Kind::Flow, &Move::kind));
  for (const std::size_t steps : budgets::enclosure_steps) {
    if (auto trajectory =
            Replayer(start, std::max<std::size_t>(steps / std::max<std::size_t>(flows, 1), 2))
                .run(moves))
      return trajectory;
    if (flows == 0) break;
  }
  return std::nullopt;
}

}  // namespace railproof::hybrid
