// Compares the automaton of a random timing formula with the formula's meaning on random traces.

#include "system/timing.h"

#include <random>

#include "harness.h"
#include "logic/build.h"
#include "logic/evaluator.h"

namespace railproof::testing {
namespace {

using Piece = Pattern::Piece;

/// An event, or else one unit of time. `flag` is the state during it.
struct TimedStep {
  std::string event;
  bool flag;
};

const Symbol flag_symbol("flag", {}, {Sort::boolean()});

// Bounds and delays are whole, so cuts on this finer grid are as good as any.
constexpr int ticks_per_unit = 6;

bool piece_matches(const Piece& piece, const std::vector<TimedStep>& ticks, std::size_t from,
                   std::size_t to) {
  if (piece.is_event()) return to == from + 1 && contains(piece.events, ticks[from].event);
  int length = 0;
  for (std::size_t i = from; i < to; ++i) {
    if (contains(piece.forbidden, ticks[i].event)) return false;
    if (!ticks[i].event.empty()) continue;
    ++length;
    if (piece.state && ticks[i].flag == piece.state->is(Op::Not)) return false;
  }
  if (piece.state && length == 0) return false;
  if (!piece.length) return true;
  const int bound = static_cast<int>(piece.length->number().approximation()) * ticks_per_unit;
  if (length == bound) return piece.includes_bound();
  return piece.has_lower_bound() == (length > bound);
}

bool occurs(const std::vector<Piece>& pieces, const std::vector<TimedStep>& trace) {
  std::vector<TimedStep> ticks;
  for (const TimedStep& step : trace)
    ticks.insert(ticks.end(), step.event.empty() ? ticks_per_unit : 1, step);
  std::vector<bool> reached(ticks.size() + 1, true);
  for (std::size_t k = 0; k < pieces.size(); ++k) {
    // Two events in a row happen at one instant, perhaps with others between them.
    for (std::size_t i = 0;
         k > 0 && pieces[k].is_event() && pieces[k - 1].is_event() && i < ticks.size(); ++i)
      reached[i + 1] = reached[i + 1] || (reached[i] && !ticks[i].event.empty());
    std::vector<bool> next(reached.size());
    for (std::size_t to = 0; to < next.size(); ++to) {
      for (std::size_t from = 0; from <= to && !next[to]; ++from)
        next[to] = reached[from] && piece_matches(pieces[k], ticks, from, to);
    }
    reached = next;
  }
  return contains(reached, true);
}

class AutomatonRun {
 public:
  explicit AutomatonRun(const Component& automaton) : automaton_(automaton) {
    for (const Term fact : conjuncts(automaton.system.initial[0].formula)) {
      for (const Definition& start : readings_as_definition(fact))
        state_.functions[start.symbol].table[{}] = start.body.value();
    }
  }

  bool accepts(const std::vector<TimedStep>& trace) {
    if (!is_model(state_, {automaton_.system.initial[0].formula})) return false;
    for (std::size_t i = 0; i < trace.size();) {
      // It takes the longest delay that it can, as a prover might.
      std::size_t span = 1;
      while (trace[i].event.empty() && i + span < trace.size() && trace[i + span].event.empty())
        ++span;
      while (span > 0 && !take(trace[i], span)) --span;
      if (span == 0) return false;
      EXPECT_TRUE(is_model(state_, {automaton_.system.properties[0].formula}));
      i += span;
    }
    return true;
  }

 private:
  bool take(const TimedStep& step, std::size_t duration) {
    for (const Part& part : automaton_.parts) {
      const Transition& event = part.transition;
      if (event.name != (step.event.empty() ? delay_name : step.event)) continue;
      state_.functions[flag_symbol].table[{}] = step.flag;
      for (const Symbol argument : event.arguments)
        state_.functions[argument].table[{}] = Number(long(duration));
      if (!is_model(state_, event.guards)) return false;
      Structure next = state_;
      for (const Definition& update : event.updates)
        next.functions[update.symbol].table[{}] = Evaluator(state_).value(update.body);
      state_ = next;
    }
    return true;
  }

  const Component& automaton_;
  Structure state_;
};

Piece random_piece(std::mt19937& random) {
  if (random() % 12 == 0) return {{"a", "b"}};
  if (random() % 3 == 0) return {{random() % 2 == 0 ? "a" : "b"}};
  Piece phase{.bound = static_cast<Piece::Bound>(random() % 5)};
  if (phase.bound != Piece::Bound::None)
    phase.length = numeral(long(random() % 5) - 1, Sort::real());
  if (random() % 3 == 0) phase.forbidden = {random() % 2 == 0 ? "a" : "c"};
  if (random() % 2 == 0)
    phase.state = random() % 2 == 0 ? call(flag_symbol) : negation(call(flag_symbol));
  return phase;
}

std::vector<TimedStep> random_trace(std::mt19937& random) {
  std::vector<TimedStep> trace(random() % 11);
  bool flag = random() % 2 == 0;
  for (TimedStep& step : trace) {
    step = {std::vector<std::string>{"a", "b", "c", "", "", ""}[random() % 6], flag};
    if (!step.event.empty()) flag = random() % 2 == 0;
  }
  return trace;
}

TEST(TimingFormula, ForbidsJustTheTracesInWhichItOccurs) {
  std::array<int, 2> outcomes{};
  for (unsigned seed = 0; seed < (is_thorough() ? 5000U : 250U); ++seed) {
    std::mt19937 random(seed);
    Pattern pattern{"p"};
    for (std::size_t count = 1 + random() % 5; count > 0; --count)
      pattern.pieces.push_back(random_piece(random));
    const auto is_free = [](const Piece& p) { return !p.is_event() && !p.state && !p.length; };
    if (std::ranges::all_of(pattern.pieces, is_free)) continue;
    const Component automaton = automaton_for(pattern);
    for (int i = 0; i < 12; ++i) {
      const std::vector<TimedStep> trace = random_trace(random);
      const bool is_forbidden = occurs(pattern.pieces, trace);
      ASSERT_NE(AutomatonRun(automaton).accepts(trace), is_forbidden)
          << "seed " << seed << ", trace " << i;
      ++outcomes.at(is_forbidden ? 1 : 0);
    }
  }
  EXPECT_GT(std::min(outcomes[0], outcomes[1]), 500);
}

}  // namespace
}  // namespace railproof::testing
