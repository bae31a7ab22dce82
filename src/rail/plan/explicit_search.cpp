#include "rail/plan/explicit_search.h"

#include <algorithm>
#include <deque>
#include <unordered_set>

namespace railproof {

Exploration explore(const Plan& plan, std::size_t most_trains, std::optional<Id> only_at) {
  const std::size_t most_states = 50'000'000 / (100 + plan.locks.size() + plan.routes.size());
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
  std::deque<Interlocking> open{Interlocking(plan)};
  std::unordered_set<std::string> seen{open[0].fingerprint()};
  Exploration result;
  for (; !open.empty() && seen.size() <= most_states; open.pop_front(), ++result.states) {
    for (const Action& action : open[0].allowed_actions()) {
      if (action.kind == Action::Kind::Enter && open[0].trains().size() >= most_trains) continue;
      Interlocking next = open[0];
      if (const auto accident = next.perform(action)) {
        if (only_at.value_or(accident->track) == accident->track &&
            !result.runs.contains(accident->hazard))
          result.runs[accident->hazard] = run_to(result.states, action);
      } else if (seen.insert(next.fingerprint()).second) {
        arrivals.push_back({result.states, action});
        open.push_back(std::move(next));
      }
    }
  }
  result.is_complete = open.empty();
  return result;
}

}  // namespace railproof
