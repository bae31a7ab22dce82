#include "rail/plan/interlocking.h"

#include "support/collections.h"

namespace railproof {

Interlocking::Interlocking(const Plan& plan)
    : plan_(&plan),
      green_(plan.network.signals.size()),
      reverse_(plan.locks_on.size()),
      locks_(plan.locks.size()),
      latched_(plan.routes.size()) {}

const Interlocking::Train* Interlocking::driver_at(Id place) const {
  const auto found = std::ranges::find_if(
      trains_, [&](const Train& t) { return t.place == place && !t.is_halted; });
  return found == trains_.end() ? nullptr : &*found;
}

bool Interlocking::fits(Id passage) const {
  return std::ranges::all_of(plan_->network.passages[passage].lies,
                             [&](const Lie& lie) { return reverse_[lie.point] == lie.reverse; });
}

std::optional<Id> Interlocking::passage_at(Id place) const {
  for (const Id passage : plan_->network.places[place].passages) {
    if (fits(passage)) return passage;
  }
  return std::nullopt;
}

Ids Interlocking::ways_ahead(Id place) const {
  const std::optional<Id> here = passage_at(place);
  return here ? filtered(plan_->network.passages[*here].next, [&](Id next) { return fits(next); })
              : Ids();
}

bool Interlocking::is_empty(Id track) const {
  return std::ranges::none_of(
      trains_, [&](const Train& t) { return plan_->network.places[t.place].track == track; });
}

bool Interlocking::may_request(const Plan::Route& route) const {
  const auto can_lie = [&](const Lie& lie) {
    return reverse_[lie.point] == lie.reverse ||
           std::ranges::none_of(plan_->locks_on[lie.point], [&](Id lock) { return holds(lock); });
  };
  return !(route.signal && green_[*route.signal]) &&
         std::ranges::all_of(route.clear, [&](Id track) { return is_empty(track); }) &&
         std::ranges::all_of(route.lies, can_lie) &&
         std::ranges::none_of(route.conflicts, [&](Id other) { return is_latched(other); }) &&
         std::ranges::none_of(
             trains_, [&](const Train& t) { return contains(route.opposing_places, t.place); });
}

bool Interlocking::may_cancel(Id route_id) const {
  const Plan::Route& route = plan_->routes[route_id];
  return route.signal && green_[*route.signal] && latched_[route_id] == route.is_latched &&
         std::ranges::all_of(route.locks, [&](Id lock) { return holds(lock); }) &&
         is_empty(plan_->network.signals[*route.signal].track);
}

bool Interlocking::allows(const Action& action) const {
  if (action.kind == Action::Kind::Request) return may_request(plan_->routes[action.subject]);
  if (action.kind == Action::Kind::Cancel) return may_cancel(action.subject);
  if (action.kind == Action::Kind::Enter) {
    const Plan::Entry& entry = plan_->entries[action.subject];
    return std::ranges::all_of(entry.clear, [&](Id track) { return is_empty(track); }) &&
           std::ranges::none_of(entry.routes_out, [&](Id route) { return is_latched(route); });
  }
  const Network::Place& place = plan_->network.places[action.subject];
  const bool is_end = place.is_exit || place.is_stop;
  if (driver_at(action.subject) == nullptr || is_end != (action.kind == Action::Kind::Exit))
    return false;
  const Ids ways = ways_ahead(action.subject);
  return is_end || (action.onto ? contains(ways, *action.onto) : ways.empty());
}

std::vector<Action> Interlocking::allowed_actions() const {
  std::vector<Action> actions;
  const auto offer = [&](const Action& action) {
    if (allows(action)) actions.push_back(action);
  };
  for (Id route = 0; route < plan_->routes.size(); ++route) {
    offer({Action::Kind::Request, route});
    offer({Action::Kind::Cancel, route});
  }
  for (Id entry = 0; entry < plan_->entries.size(); ++entry) offer({Action::Kind::Enter, entry});
  for (const Train& train : trains_) {
    offer({Action::Kind::Exit, train.place});
    offer({Action::Kind::Move, train.place});
    for (const Id way : ways_ahead(train.place)) offer({Action::Kind::Move, train.place, way});
  }
  return actions;
}

std::optional<Interlocking::Accident> Interlocking::request(Id route_id) {
  const Plan::Route& route = plan_->routes[route_id];
  std::optional<Accident> accident;
  for (const auto& [point, reverse] : route.lies) {
    for (const Id track : plan_->network.tracks_with[point]) {
      if (reverse_[point] != reverse && !is_empty(track))
        accident = {Hazard::Derailment, track, point};
    }
    reverse_[point] = reverse;
  }
  for (const Id lock : route.locks) locks_[lock] = true;
  latched_[route_id] = route.is_latched;
  if (route.signal) green_[*route.signal] = true;
  return accident;
}

Interlocking::Accident Interlocking::run_through(Id place) const {
  const Network& network = plan_->network;
  const std::optional<Id> here = passage_at(place);
  for (const Id way : here ? network.passages[*here].next : Ids()) {
    for (const auto& [point, reverse] : network.passages[way].lies) {
      if (reverse_[point] != reverse)
        return {Hazard::RunThrough, network.passages[way].track, point};
    }
  }
  return {Hazard::RunThrough, network.places[place].track};
}

std::optional<Interlocking::Accident> Interlocking::move(const Action& action) {
  if (!action.onto) return run_through(action.subject);
  const Network& network = plan_->network;
  const Network::Passage& ahead = network.passages[*action.onto];
  const bool collides = std::ranges::any_of(trains_, [&](const Train& other) {
    const bool both_leave = other.place == ahead.place && network.places[ahead.place].is_exit;
    return network.places[other.place].track == ahead.track && !both_leave;
  });
  Train& train = trains_[static_cast<std::size_t>(driver_at(action.subject) - trains_.data())];
  if (const std::optional<Id> signal = network.passages[*passage_at(train.place)].signal) {
    train.is_halted = !green_[*signal];
    green_[*signal] = false;
  }
  train.place = ahead.place;
  for (const Id lock : plan_->released_at[ahead.track]) locks_[lock] = false;
  for (const Id route : plan_->freed_at[ahead.place]) latched_[route] = false;
  return collides ? std::optional(Accident{Hazard::Collision, ahead.track}) : std::nullopt;
}

std::optional<Interlocking::Accident> Interlocking::perform(const Action& action) {
  switch (action.kind) {
    case Action::Kind::Request: return request(action.subject);
    case Action::Kind::Move: return move(action);
    case Action::Kind::Cancel:
      green_[*plan_->routes[action.subject].signal] = false;
      latched_[action.subject] = false;
      for (const Id lock : plan_->routes[action.subject].locks) locks_[lock] = false;
      break;
    case Action::Kind::Enter:
      trains_.push_back({plan_->entries[action.subject].place, false, ++entered_});
      break;
    case Action::Kind::Exit:
      trains_.erase(trains_.begin() + (driver_at(action.subject) - trains_.data()));
  }
  return std::nullopt;
}

std::string Interlocking::fingerprint() const {
  std::string print;
  for (const std::vector<bool>* flags : {&green_, &reverse_, &locks_, &latched_}) {
    for (const bool flag : *flags) print += flag ? '1' : '0';
  }
  Ids places = mapped(
      trains_, [](const Train& train) { return 2 * train.place + (train.is_halted ? 1 : 0); });
  std::ranges::sort(places);
  for (const Id place : places) print += " " + std::to_string(place);
  return print;
}

}  // namespace railproof
