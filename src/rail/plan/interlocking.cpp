#include "rail/plan/interlocking.h"

#include "support/collections.h"

namespace railproof {

Interlocking::Interlocking(const Plan& plan)
    : plan_(&plan),
      reverse_(plan.signals.size()),
      locks_(reverse_ + plan.locks_on.size()),
      latched_(locks_ + plan.locks.size()),
      noted_(latched_ + plan.routes.size()),
      flags_(noted_ + plan.routes.size(), 0) {}

const Interlocking::Train* Interlocking::train_of(const Action& action) const {
  const auto found = std::ranges::find_if(trains_, [&](const Train& t) {
    if (action.kind == Action::Kind::Follow)
      return t.places.size() > 1 && t.places[0] == action.subject;
    return t.front() == action.subject && !t.is_halted &&
           (action.kind != Action::Kind::Exit || t.places.size() == 1);
  });
  return found == trains_.end() ? nullptr : &*found;
}

bool Interlocking::fits(Id passage) const {
  return std::ranges::all_of(plan_->network.passages[passage].lies,
                             [&](const Lie& lie) { return is_reverse(lie.point) == lie.reverse; });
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

std::optional<Id> Interlocking::red_signal_at(Id place) const {
  const std::optional<Id> here = passage_at(place);
  const std::optional<Id> signal = here ? plan_->network.passages[*here].signal : std::nullopt;
  return signal && !is_green(*signal) ? signal : std::nullopt;
}

bool Interlocking::is_green(Id signal) const {
  const Network& network = plan_->network;
  return flags_[green_ + signal] != 0 ||
         std::ranges::any_of(plan_->signals[signal].blocks, [&](const Course& block) {
           return std::ranges::all_of(block.path, [&](Id passage) { return fits(passage); }) &&
                  is_seen_clear(whole_sections(network, network.tracks_of(block.path)));
         });
}

bool Interlocking::is_on(const Train& train, Id track) const {
  return std::ranges::any_of(train.places,
                             [&](Id p) { return plan_->network.places[p].track == track; });
}

bool Interlocking::is_empty(Id track) const {
  return std::ranges::none_of(trains_, [&](const Train& train) { return is_on(train, track); });
}

// A train that is all on the border track over which it leaves may be gone at any moment.
bool Interlocking::is_seen_clear(const Ids& tracks) const {
  return std::ranges::all_of(trains_, [&](const Train& train) {
    return (plan_->network.places[train.places[0]].is_exit && !train.is_halted) ||
           std::ranges::none_of(tracks, [&](Id track) { return is_on(train, track); });
  });
}

bool Interlocking::may_request(const Plan::Route& route) const {
  const auto can_lie = [&](const Lie& lie) {
    return is_reverse(lie.point) == lie.reverse ||
           std::ranges::none_of(plan_->locks_on[lie.point], [&](Id lock) { return holds(lock); });
  };
  const auto opposes = [&](const Train& train) {
    return std::ranges::any_of(train.places,
                               [&](Id p) { return contains(route.opposing_places, p); });
  };
  return std::ranges::none_of(route.signals, [&](Id signal) { return is_green(signal); }) &&
         std::ranges::all_of(route.clear, [&](Id track) { return is_empty(track); }) &&
         std::ranges::all_of(route.lies, can_lie) &&
         std::ranges::none_of(route.conflicts, [&](Id other) { return is_latched(other); }) &&
         std::ranges::none_of(trains_, opposes);
}

bool Interlocking::may_cancel(Id route_id) const {
  const Plan::Route& route = plan_->routes[route_id];
  return route.signal && is_green(*route.signal) && is_latched(route_id) == route.is_latched &&
         (flags_[noted_ + route_id] != 0) == route.is_noted &&
         std::ranges::all_of(route.locks, [&](Id lock) { return holds(lock); }) &&
         is_empty(plan_->network.signals[*route.signal].track);
}

bool Interlocking::may_advance(const Train& train) const {
  const Network::Place& place = plan_->network.places[train.front()];
  if (place.is_exit || place.is_stop) return false;
  if (const std::optional<Id> signal = red_signal_at(train.front())) {
    const bool is_spent = has_overrun_ && plan_->rules.overrun == OperatingRules::Overrun::One;
    if (is_spent || !plan_->signals[*signal].can_be_overrun) return false;
  }
  if (!plan_->rules.longest_train) return true;
  Rational spanned = 0;
  for (std::size_t i = 1; i < train.places.size(); ++i)
    spanned += plan_->lengths[plan_->network.places[train.places[i]].track];
  return spanned < *plan_->rules.longest_train;
}

bool Interlocking::allows(const Action& action) const {
  if (action.kind == Action::Kind::Request) return may_request(plan_->routes[action.subject]);
  if (action.kind == Action::Kind::Cancel) return may_cancel(action.subject);
  if (action.kind == Action::Kind::Enter) {
    const Plan::Entry& entry = plan_->entries[action.subject];
    return std::ranges::all_of(entry.clear, [&](Id track) { return is_empty(track); }) &&
           std::ranges::none_of(entry.routes_out, [&](Id route) { return is_latched(route); });
  }
  const Train* train = train_of(action);
  if (train == nullptr || action.kind == Action::Kind::Follow) return train != nullptr;
  const Network::Place& place = plan_->network.places[action.subject];
  if (action.kind == Action::Kind::Exit) return place.is_exit || place.is_stop;
  if (!may_advance(*train)) return false;
  const Ids ways = ways_ahead(action.subject);
  if (!action.onto) return ways.empty();
  const std::optional<Id> here = passage_at(action.subject);
  return here && contains(ways.empty() ? plan_->network.passages[*here].next : ways, *action.onto);
}

std::vector<Action> Interlocking::train_actions(bool forcing) const {
  std::vector<Action> actions;
  for (const Train& train : trains_) {
    const Id front = train.front();
    actions.insert(actions.end(), {{Action::Kind::Exit, front}, {Action::Kind::Move, front}});
    const std::optional<Id> here = passage_at(front);
    for (const Id way : here&& forcing ? plan_->network.passages[*here].next : ways_ahead(front))
      actions.push_back({Action::Kind::Move, front, way});
    actions.push_back({Action::Kind::Follow, train.places[0]});
  }
  std::erase_if(actions, [&](const Action& action) { return !allows(action); });
  return actions;
}

std::vector<Action> Interlocking::allowed_actions(bool forcing) const {
  std::vector<Action> actions;
  const auto offer = [&](const Action& action) {
    if (allows(action)) actions.push_back(action);
  };
  for (Id route = 0; route < plan_->routes.size(); ++route) {
    offer({Action::Kind::Request, route});
    offer({Action::Kind::Cancel, route});
  }
  for (Id entry = 0; entry < plan_->entries.size(); ++entry) offer({Action::Kind::Enter, entry});
  return concatenated(std::move(actions), train_actions(forcing));
}

void Interlocking::set_route(Id route_id, bool is_set) {
  const Plan::Route& route = plan_->routes[route_id];
  for (const Id lock : route.locks) set(locks_, lock, is_set);
  for (const Id signal : route.signals) set(green_, signal, is_set);
  set(latched_, route_id, is_set && route.is_latched);
  set(noted_, route_id, is_set && route.is_noted);
}

std::optional<Interlocking::Accident> Interlocking::request(Id route_id) {
  std::optional<Accident> accident;
  for (const auto& [point, reverse] : plan_->routes[route_id].lies) {
    for (const Id track : plan_->network.tracks_with[point]) {
      if (is_reverse(point) != reverse && !is_empty(track))
        accident = {Hazard::Derailment, track, point};
    }
    set(reverse_, point, reverse);
  }
  set_route(route_id, true);
  return accident;
}

Interlocking::Accident Interlocking::run_through(const Action& action) const {
  const Network& network = plan_->network;
  const std::optional<Id> here = passage_at(action.subject);
  const Ids ways = here ? network.passages[*here].next : Ids();
  for (const Id way : action.onto ? Ids{*action.onto} : ways) {
    for (const auto& [point, reverse] : network.passages[way].lies) {
      if (is_reverse(point) != reverse)
        return {Hazard::RunThrough, network.passages[way].track, point};
    }
  }
  return {Hazard::RunThrough, network.places[action.subject].track};
}

void Interlocking::release_behind(const Ids& places) {
  const Network& network = plan_->network;
  for (const Id place : places) {
    const Id section = network.tracks[network.places[place].track].section;
    if (!is_seen_clear(network.sections[section])) continue;
    for (const Id lock : plan_->released_behind[section]) set(locks_, lock, false);
  }
}

std::optional<Interlocking::Accident> Interlocking::move(const Action& action) {
  if (!action.onto) return run_through(action);
  const Network& network = plan_->network;
  const Network::Passage& ahead = network.passages[*action.onto];
  std::optional<Accident> accident;
  if (!fits(*action.onto)) accident = run_through(action);
  for (const Train& other : trains_) {
    const bool both_leave = other.front() == ahead.place && network.places[ahead.place].is_exit;
    if (is_on(other, ahead.track) && !both_leave) accident = {Hazard::Collision, ahead.track};
  }
  Train& train = trains_[static_cast<std::size_t>(train_of(action) - trains_.data())];
  if (const std::optional<Id> signal = network.passages[*passage_at(action.subject)].signal) {
    train.is_halted = !is_green(*signal);
    has_overrun_ = has_overrun_ || train.is_halted;
    set(green_, *signal, false);
    for (const Id route : plan_->signals[*signal].routes) set(noted_, route, false);
  }
  for (const auto& [point, reverse] : ahead.lies) set(reverse_, point, reverse);
  train.places.push_back(ahead.place);
  for (const Id lock : plan_->released_at[ahead.track]) set(locks_, lock, false);
  for (const Id route : plan_->freed_at[ahead.place]) set(latched_, route, false);
  if (!plan_->rules.has_long_trains) {
    train.places = {ahead.place};
    release_behind({action.subject, ahead.place});
  }
  return accident;
}

std::optional<Interlocking::Accident> Interlocking::perform(const Action& action) {
  const auto train = [&] { return trains_.begin() + (train_of(action) - trains_.data()); };
  switch (action.kind) {
    case Action::Kind::Request: return request(action.subject);
    case Action::Kind::Move: return move(action);
    case Action::Kind::Cancel: set_route(action.subject, false); break;
    case Action::Kind::Enter:
      trains_.push_back({{plan_->entries[action.subject].place}, false, ++entered_});
      break;
    case Action::Kind::Follow: {
      Ids& places = train()->places;
      places.erase(places.begin());
      release_behind({action.subject, places[0]});
      break;
    }
    case Action::Kind::Exit:
      trains_.erase(train());
      if (plan_->network.places[action.subject].is_stop) release_behind({action.subject});
  }
  return std::nullopt;
}

std::string Interlocking::fingerprint() const {
  std::vector<std::string> trains = mapped(trains_, [](const Train& train) {
    std::string text = train.is_halted ? "!" : ";";
    for (const Id place : train.places) text += std::to_string(place) + " ";
    return text;
  });
  std::ranges::sort(trains);
  std::string print = flags_;
  for (const std::string& train : trains) print += train;
  return print;
}

}  // namespace railproof
