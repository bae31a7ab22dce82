#include "rail/plan/explicit_search.h"

#include <algorithm>
#include <deque>
#include <unordered_set>

#include "support/budgets.h"
#include "support/collections.h"
#include "support/progress.h"

namespace railproof {
namespace {

std::vector<Action> actions_within(const SearchScope& scope, const Interlocking& state) {
  std::vector<Action> actions =
      scope.commands ? concatenated(filtered(*scope.commands,
                                             [&](const Action& a) { return state.allows(a); }),
                                    state.train_actions(scope.goes_on))
                     : state.allowed_actions(scope.goes_on);
  if (state.trains().size() >= scope.most_trains)
    std::erase_if(actions, [](const Action& action) { return action.kind == Action::Kind::Enter; });
  return actions;
}

}  // namespace

Exploration explore(const Interlocking& start, const SearchScope& scope) {
  struct Arrival {
    std::size_t from;
    Action by;
  };
  std::vector<Arrival> arrivals(1);
  const auto run_to = [&](std::size_t state, const Action& last) {
    std::vector<Action> run{last};
    for (; state != 0; state = arrivals[state].from) run.push_back(arrivals[state].by);
    return std::vector(run.rbegin(), run.rend());
  };
  std::deque<Interlocking> open{start};
  std::unordered_set<std::string> seen{start.fingerprint()};
  Exploration result;
  for (; !open.empty() && seen.size() <= scope.most_states && !is_interrupted();
       open.pop_front(), ++result.states) {
    for (const Action& action : actions_within(scope, open[0])) {
      Interlocking next = open[0];
      if (const auto accident = next.perform(action)) {
        if (!result.runs.contains(accident->hazard))
          result.runs[accident->hazard] = run_to(result.states, action);
        const bool is_stuck = action.kind == Action::Kind::Move && !action.onto;
        if (!scope.goes_on || is_stuck || accident->hazard == Hazard::Collision) continue;
      }
      if (!seen.insert(next.fingerprint()).second) continue;
      arrivals.push_back({result.states, action});
      open.push_back(std::move(next));
    }
  }
  result.is_complete = open.empty();
  return result;
}

Exploration explore(const Plan& plan, std::size_t most_trains, bool goes_on) {
  const Interlocking start(plan);
  const std::size_t bytes_per_state = 100 + start.fingerprint().size();
  return explore(start,
                 {most_trains, budgets::explicit_search_bytes / bytes_per_state, {}, goes_on});
}

}  // namespace railproof
