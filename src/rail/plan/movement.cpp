#include "rail/plan/movement.h"

#include "support/collections.h"

namespace railproof {

std::vector<Movement> movements_of(const Plan& plan) {
  const Network& network = plan.network;
  std::vector<Movement> movements;
  for (Id id = 0; id < plan.entries.size(); ++id) {
    Course course{
        filtered(plan.entries[id].approach, [&](Id p) { return !network.place_of(p).is_exit; })};
    if (course.path.empty()) continue;
    course.end_signal = network.passages[course.path.back()].signal;
    movements.push_back({course, std::nullopt, Action{Action::Kind::Enter, id}});
  }
  std::vector<bool> is_passed(plan.signals.size());
  for (Id id = 0; id < plan.routes.size(); ++id) {
    const Plan::Route& route = plan.routes[id];
    if (!route.signal) continue;
    movements.push_back({route, route.signal, Action{Action::Kind::Request, id}});
    for (const Id passage : route.signalled()) {
      const std::optional<Id> signal = network.passages[passage].signal;
      if (signal && signal != route.end_signal) is_passed[*signal] = true;
    }
  }
  for (Id signal = 0; signal < plan.signals.size(); ++signal) {
    if (is_passed[signal]) continue;
    const std::size_t first = movements.size();
    for (const Course& block : plan.signals[signal].blocks) {
      // Blocks that differ only in their overlaps are one movement.
      if (movements.size() == first || movements.back().signalled() != block.signalled())
        movements.push_back({block, signal, std::nullopt});
    }
  }
  return movements;
}

}  // namespace railproof
