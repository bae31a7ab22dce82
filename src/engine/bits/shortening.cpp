// Makes a run short enough to read. It keeps the events on which the danger depends, as in dynamic
// slicing, and then leaves out one at a time while the danger is still reached, as in delta
// debugging.

#include "engine/bits/shortening.h"

#include <algorithm>
#include <optional>

#include "engine/bits/bit_parallel.h"
#include "support/collections.h"
#include "support/progress.h"

namespace railproof::bits {
namespace {

using Events = std::vector<std::size_t>;
/// By node.
using State = std::vector<bool>;

class Shortener {
 public:
  Shortener(const Machine& machine, Wire danger)
      : machine_(machine),
        danger_(danger),
        values_(machine.circuit),
        simulator_(machine),
        danger_program_(gates_in_order(machine.circuit, {danger})) {
    for (const Wire bit : machine.state) width_ = std::max<std::size_t>(width_, bit.node() + 1);
  }

  // Works backwards from what the danger needs, each time to the earliest state that has it.
  Events causes_in(const Events& events) {
    std::vector<State> states{State(width_)};
    for (const std::size_t event : events) states.push_back(after(states.back(), event));
    load(states.back());
    std::vector<Wire> needed = values_.reasons_for({danger_});
    Events kept;
    while (true) {
      const auto earliest = std::ranges::find_if(states, [&](const State& state) {
        return std::ranges::all_of(needed,
                                   [&](Wire w) { return state[w.node()] != w.is_negated(); });
      });
      if (earliest == states.begin()) return {kept.rbegin(), kept.rend()};
      kept.push_back(events[static_cast<std::size_t>(earliest - states.begin()) - 1]);
      const Machine::Event& event = machine_.events[kept.back()];
      for (Wire& literal : needed) {
        const auto update = event.updates.find(literal.node());
        if (update != event.updates.end())
          literal = update->second.negated_if(literal.is_negated());
      }
      needed.push_back(event.guard);
      load(*(earliest - 1));
      needed = values_.reasons_for(needed);
    }
  }

  // Each pattern leaves out another event, and with it those that can no longer happen.
  std::optional<Events> without_one_of(const Events& events, std::size_t first) {
    simulator_.restart();
    std::vector<Patterns> fired;
    Patterns arrived = 0;
    for (std::size_t i = 0; i < events.size(); ++i) {
      const Patterns skips =
          i >= first && i - first < pattern_count ? Patterns{1} << (i - first) : 0;
      fired.push_back(simulator_.enabled(events[i]) & ~skips & ~arrived);
      simulator_.fire(events[i], fired.back());
      simulator_.evaluate(danger_program_);
      arrived = simulator_[danger_];
    }
    std::optional<Events> best;
    for (; arrived != 0; arrived &= arrived - 1) {
      Events taken;
      for (std::size_t i = 0; i < events.size(); ++i) {
        if ((fired[i] & arrived & -arrived) != 0) taken.push_back(events[i]);
      }
      if (taken.size() < (best ? best->size() : events.size())) best = std::move(taken);
    }
    return best;
  }

 private:
  void load(const State& state) {
    values_.clear();
    for (const Wire bit : machine_.state) {
      if (state[bit.node()]) values_.set(bit.node(), true);
    }
  }

  State after(State state, std::size_t event) {
    load(state);
    for (const auto& [bit, value] : machine_.events[event].updates) state[bit] = values_[value];
    return state;
  }

  const Machine& machine_;
  Wire danger_;
  Valuation values_;
  BitParallelSimulator simulator_;
  GateOrder danger_program_;
  std::size_t width_ = 0;
};

}  // namespace

Path shortened(const Machine& machine, std::vector<std::size_t> events, Wire danger) {
  Shortener shortener(machine, danger);
  for (std::size_t before = events.size() + 1; events.size() < before;) {
    before = events.size();
    events = shortener.causes_in(events);
    for (std::size_t first = 0; first < events.size() && !is_interrupted();
         first += pattern_count) {
      while (auto fewer = is_interrupted() ? std::nullopt : shortener.without_one_of(events, first))
        events = std::move(*fewer);
    }
  }
  return {mapped(events, [](std::size_t event) { return Path::Step{event}; })};
}

}  // namespace railproof::bits
