// Delta debugging (Zeller and Hildebrandt, 2002) on a run: leave out some steps or round a number,
// play the rest again, and keep the result if it still reaches the goal and is simpler.

#include "engine/simulation/tidying.h"

#include <algorithm>
#include <bit>
#include <cstdlib>

namespace railproof::simulation {
namespace {

using Script = std::vector<StatePtr>;

Script script_to(StatePtr state) {
  Script script;
  for (; state; state = state->before) script.push_back(state);
  std::ranges::reverse(script);
  return script;
}

// Roughly, the effort of reading it.
std::size_t complexity(Scalar number) {
  const auto bits = [](std::int64_t n) {
    return static_cast<std::size_t>(std::bit_width(static_cast<std::uint64_t>(std::abs(n))));
  };
  return 2 * bits(number.numerator) + 6 * bits(number.denominator) + (number.numerator < 0 ? 1 : 0);
}

std::vector<Scalar> rounder_than(Scalar number) {
  std::vector<Scalar> values = mapped(std::vector{0, 1, 2, 3}, Scalar::whole);
  const Scalar whole = number.floor();
  append(values, std::vector{(number / Scalar::whole(2)).floor(), whole - Scalar::whole(1), whole,
                             whole + Scalar::whole(1),
                             (number * Scalar::whole(2)).floor() / Scalar::whole(2)});
  return filtered(values, [&](Scalar value) {
    return value.is_known() && complexity(value) < complexity(number);
  });
}

class Tidier {
 public:
  Tidier(Simulator& simulator, StatePtr last, const std::function<bool(const State&)>& is_goal,
         const Allowance& allowance)
      : simulator_(simulator),
        is_goal_(is_goal),
        allowance_(allowance),
        script_(script_to(std::move(last))) {}

  StatePtr run() {
    // A step that is played again may draw anew, so a second try can succeed where the first
    // failed.
    for (std::size_t barren = 0;
         barren < budgets::barren_tidying_rounds && !allowance_.is_exhausted();) {
      const auto before = cost(script_);
      leave_out_steps();
      if (script_.size() == before.first) round_numbers();
      barren = cost(script_) < before ? 0 : barren + 1;
    }
    return script_.back();
  }

 private:
  // The cells whose numbers were drawn for this state.
  std::vector<std::size_t> drawn_numbers(const State& state) const {
    const System& system = simulator_.instance().system();
    const Transition* step = state.transition;
    std::vector<std::size_t> cells;
    for (const Symbol symbol : step == nullptr
                                   ? concatenated(system.constants, system.state_symbols())
                                   : concatenated(step->arguments, step->changed, system.inputs)) {
      const Table* table = simulator_.instance().table_of(symbol);
      for (std::size_t i = 0;
           table != nullptr && symbol.result().sort.is_number() && i < table->size; ++i)
        cells.push_back(table->first + i);
    }
    return cells;
  }

  std::pair<std::size_t, std::size_t> cost(const Script& script) const {
    std::size_t total = 0;
    for (const StatePtr& state : script) {
      for (const std::size_t cell : drawn_numbers(*state)) total += complexity(state->cells[cell]);
    }
    return {script.size(), total};
  }

  // Plays the script from `first` on, and passes over the steps that are no longer possible.
  bool improves(const Script& script, std::size_t first) {
    if (allowance_.is_exhausted()) return false;
    StatePtr state = first == 0 ? simulator_.start(script[0].get()) : script[first - 1];
    if (!state) return false;
    for (std::size_t i = std::max<std::size_t>(first, 1); !is_goal_(*state); ++i) {
      if (i == script.size()) return false;
      if (StatePtr next = simulator_.step(state, *script[i]->transition, script[i].get()))
        state = std::move(next);
    }
    Script played = script_to(state);
    if (cost(played) >= cost(script_)) return false;
    script_ = std::move(played);
    return true;
  }

  void leave_out_steps() {
    for (std::size_t count = std::bit_floor(script_.size()); count > 0; count /= 2) {
      // Leaving out the first states starts the run later, where the initial condition allows it.
      for (std::size_t first = 0; first + count <= script_.size() - (first == 0 ? 1 : 0);) {
        Script shorter = script_;
        const auto from = shorter.begin() + static_cast<std::ptrdiff_t>(first);
        shorter.erase(from, from + static_cast<std::ptrdiff_t>(count));
        if (!improves(shorter, first)) ++first;
      }
    }
  }

  void round_numbers() {
    for (std::size_t i = 0; i < script_.size(); ++i) {
      for (const std::size_t cell : drawn_numbers(*script_[i])) round_number(i, cell);
    }
  }

  void round_number(std::size_t position, std::size_t cell) {
    if (position >= script_.size()) return;
    for (const Scalar value : rounder_than(script_[position]->cells[cell])) {
      State changed = *script_[position];
      changed.cells[cell] = value;
      Script script = script_;
      script[position] = std::make_shared<const State>(std::move(changed));
      if (improves(script, position)) return;
    }
  }

  Simulator& simulator_;
  const std::function<bool(const State&)>& is_goal_;
  const Allowance& allowance_;
  Script script_;
};

}  // namespace

StatePtr tidied(Simulator& simulator, StatePtr last,
                const std::function<bool(const State&)>& is_goal, const Allowance& allowance) {
  return Tidier(simulator, std::move(last), is_goal, allowance).run();
}

}  // namespace railproof::simulation
