#include "engine/simulation/exploration.h"

#include "logic/build.h"

namespace railproof::simulation {
namespace {

/// States to walk from. Each transition gets the same share of the turns for the states that it led
/// to, so that a rare one is followed up. Among those, the ones that have had the fewest turns are
/// favoured, and then the early ones.
class Frontier {
 public:
  bool empty() const { return transitions_.empty(); }
  void add(StatePtr state) {
    add_once(transitions_, state->transition);
    std::vector<Entry>& entries = entries_[state->transition];
    entries.push_back({std::move(state)});
  }

  StatePtr pick(Dice& dice) {
    std::vector<Entry>& entries = entries_[dice.one_of(transitions_)];
    const auto any = [&] { return &entries[dice.below(entries.size())]; };
    Entry* best = any();
    for (Entry* rival : {any(), any()}) {
      if (std::pair(rival->turns, rival->state->steps) < std::pair(best->turns, best->state->steps))
        best = rival;
    }
    ++best->turns;
    return best->state;
  }

 private:
  struct Entry {
    StatePtr state;
    std::size_t turns = 0;
  };
  std::vector<const Transition*> transitions_;
  std::map<const Transition*, std::vector<Entry>> entries_;
};

}  // namespace

Explorer::Explorer(Simulator& simulator, const std::vector<const Property*>& targets,
                   std::size_t longest)
    : simulator_(simulator),
      novelty_(simulator, targets),
      broken_(mapped(targets,
                     [&](const Property* target) {
                       return simulator.instance().compile(
                           conjunction({negation(target->formula), target->is_defined()}));
                     })),
      longest_(longest) {
  const System& system = simulator.instance().system();
  for (const Property* target : targets) {
    is_touched_.push_back(mapped(system.transitions, [&](const Transition& transition) {
      return mentions(conjunction({target->formula, target->is_defined()}),
                      concatenated(transition.written(), system.inputs));
    }));
  }
}

bool Explorer::breaks(const State& state, std::size_t target) {
  const Transition* first = simulator_.instance().system().transitions.data();
  if (state.transition != nullptr &&
      !is_touched_[target][static_cast<std::size_t>(state.transition - first)])
    return false;
  return simulator_.inspect(
      state, [&](Interpreter& interpreter) { return interpreter.value(broken_[target]).is(true); });
}

void Explorer::explore(const Allowance& allowance, Dice& dice, const Visitor& visit) {
  novelty_.forget();
  Frontier by_pair;
  Frontier by_combination;
  const auto goes_on_after = [&](const StatePtr& state) {
    const Novelty::Degree degree = novelty_.visit(*state);
    if (degree != Novelty::Degree::None && state->steps < longest_)
      (degree == Novelty::Degree::Pair ? by_pair : by_combination).add(state);
    return visit(state);
  };
  // One query of the solver can take a whole allowance, and must not end the search before it
  // begins.
  for (std::size_t walks = 0;
       !simulator_.seems_empty() && !allowance.is_out_of_time() &&
       allowance.work_left() >
           (walks < budgets::least_walks ? -budgets::simulation_overdraft : 0);) {
    const bool starts_anew = by_pair.empty() || dice.percent(budgets::percent_of_new_starts);
    const bool widens = !by_combination.empty() && dice.percent(budgets::percent_from_combinations);
    StatePtr state =
        starts_anew ? simulator_.start() : (widens ? by_combination : by_pair).pick(dice);
    if (state) ++walks;
    if (starts_anew && state && !goes_on_after(state)) return;
    if (walks == 1 && !walk_far(state, dice, visit, goes_on_after)) return;
    if (!walk(std::move(state), budgets::steps_per_walk, goes_on_after)) return;
  }
}

// No atom shows a counter on its way to a limit, so one walk is a long one. Its cluttered states
// would hide early ones that show the same, so mostly only its end is kept to go on from.
bool Explorer::walk_far(StatePtr state, Dice& dice, const Visitor& visit, const Visitor& keep) {
  if (dice.percent(25)) return walk(std::move(state), longest_, keep);
  StatePtr last;
  return walk(std::move(state), longest_,
              [&](const StatePtr& next) { return visit(last = next); }) &&
         (!last || keep(last));
}

bool Explorer::walk(StatePtr state, std::size_t length, const Visitor& visit) {
  for (std::size_t i = 0; state && i < length && state->steps < longest_; ++i) {
    state = simulator_.any_step(state);
    if (state && !visit(state)) return false;
  }
  return true;
}

}  // namespace railproof::simulation
