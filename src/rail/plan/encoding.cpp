#include "rail/plan/encoding.h"

#include <fmt/core.h>

#include <set>

#include "support/budgets.h"
#include "support/collections.h"

namespace railproof {
namespace {

std::vector<Wire> picked(const std::vector<Wire>& wires, const Ids& ids) {
  return mapped(ids, [&](Id id) { return wires[id]; });
}

std::vector<Wire> wires_in(const std::map<Id, Wire>& links) {
  return mapped(links, [](const auto& link) { return link.second; });
}

class Encoder {
 public:
  Encoder(Encoding& encoding, bool goes_on)
      : e_(encoding),
        goes_on_(goes_on),
        plan_(encoding.plan),
        network_(plan_.network),
        circuit_(encoding.machine.circuit) {}

  void run() {
    declare_trains();
    declare_interlocking();
    for (const Hazard hazard : all_hazards) e_.goals.push_back({to_string(hazard)});
    for (Id route = 0; route < plan_.routes.size(); ++route) add_route(route);
    for (Id entry = 0; entry < plan_.entries.size(); ++entry) add_entry(entry);
    for (Id place = 0; place < network_.places.size(); ++place) {
      add_moves(place);
      for (const auto& [ahead, link] : e_.links_ahead[place]) add_rear_move(place, ahead, link);
    }
  }

 private:
  Wire bit(bool is_needed, const char* kind, const std::string& subject) {
    return is_needed ? e_.machine.add(e_.machine.state, fmt::format("{}({})", kind, subject)) : low;
  }

  bool can_be_overrun(const Network::Passage& passage) const {
    return passage.signal && plan_.signals[*passage.signal].can_be_overrun;
  }

  bool lies_behind_signal(const Network::Place& place) const {
    return std::ranges::any_of(place.passages, [&](Id passage) {
      return std::ranges::any_of(network_.passages[passage].previous, [&](Id before) {
        return can_be_overrun(network_.passages[before]);
      });
    });
  }

  void declare_trains() {
    for (Id id = 0; id < network_.places.size(); ++id) {
      const Network::Place& place = network_.places[id];
      e_.halted.push_back(bit(lies_behind_signal(place), "halted", network_.describe_place(id)));
      e_.train.push_back(place.is_exit ? e_.halted[id]
                                       : bit(true, "occupied", network_.describe_place(id)));
    }
    e_.links_ahead.resize(network_.places.size());
    e_.links_behind.resize(network_.places.size());
    for (const Network::Passage& passage : network_.passages) {
      for (const Id next : plan_.rules.has_long_trains ? passage.next : Ids()) {
        const Id ahead = network_.passages[next].place;
        if (e_.links_ahead[passage.place].contains(ahead)) continue;
        e_.links_ahead[passage.place][ahead] = e_.links_behind[ahead][passage.place] =
            bit(true, "spans",
                network_.describe_place(passage.place) + ", " + network_.describe_place(ahead));
      }
    }
    e_.overrun_is_spent =
        bit(plan_.rules.overrun == OperatingRules::Overrun::One, "overrun", "once");
  }

  void declare_interlocking() {
    for (Id id = 0; id < network_.signals.size(); ++id)
      e_.green.push_back(bit(plan_.signals[id].blocks.empty(), "green", network_.signal_names[id]));
    for (Id id = 0; id < plan_.locks_on.size(); ++id)
      e_.reverse.push_back(bit(true, "reverse", network_.point_names[id]));
    for (const Plan::Lock& lock : plan_.locks)
      e_.locked.push_back(bit(
          true, "locks", plan_.route_names[lock.route] + ", " + network_.point_names[lock.point]));
    for (Id id = 0; id < plan_.routes.size(); ++id) {
      e_.latched.push_back(bit(plan_.routes[id].is_latched, "latched", plan_.route_names[id]));
      e_.noted.push_back(bit(plan_.routes[id].is_noted, "set", plan_.route_names[id]));
    }
    for (Id id = 0; id < network_.signals.size(); ++id) {
      for (const Course& block : plan_.signals[id].blocks) {
        const Wire is_clear =
            !e_.occupied(whole_sections(network_, network_.tracks_of(block.path)));
        e_.green[id] = circuit_.either(
            e_.green[id], circuit_.both(e_.lying(network_.lies_of(block.path)), is_clear));
      }
    }
  }

  Wire fits(Id passage) { return e_.lying(network_.passages[passage].lies); }

  bits::Machine::Event& add_event(const Action& action, std::string name, Wire guard) {
    e_.actions.push_back(action);
    return e_.machine.events.emplace_back(bits::Machine::Event{std::move(name), guard});
  }

  static void assign(bits::Machine::Event& event, const std::vector<Wire>& bits, Wire value) {
    for (const Wire bit : bits) {
      if (bit != low) event.updates[bit.node()] = value;
    }
  }

  void turn(bits::Machine::Event& event, const Lies& lies) const {
    for (const Lie& lie : lies) assign(event, {e_.reverse[lie.point]}, lie.reverse ? high : low);
  }

  // It comes after the event's other updates, since it looks at the state that they leave.
  void release_behind(bits::Machine::Event& event, const Ids& places) {
    for (const Id place : places) {
      const Id section = network_.tracks[network_.places[place].track].section;
      if (plan_.released_behind[section].empty()) continue;
      Rewiring step = event.updates;
      const Wire stays_occupied = circuit_.rewired(e_.occupied(network_.sections[section]), step);
      for (const Wire lock : picked(e_.locked, plan_.released_behind[section])) {
        Wire& next = event.updates.emplace(lock.node(), lock).first->second;
        next = circuit_.both(next, stays_occupied);
        if (next == lock) event.updates.erase(lock.node());
      }
    }
  }

  void add_danger(Hazard hazard, Wire danger) {
    if (danger != low) e_.goals[index_of(all_hazards, hazard)].dangers.push_back(danger);
  }

  void add_route(Id id) {
    const Plan::Route& route = plan_.routes[id];
    const std::vector<Wire> aspects = picked(e_.green, route.signals);
    std::vector<Wire> needs{!circuit_.any(aspects), !e_.occupied(route.clear),
                            !circuit_.any(picked(e_.latched, route.conflicts)),
                            !circuit_.any(picked(e_.train, route.opposing_places))};
    std::vector<Wire> derails;
    for (const Lie& lie : route.lies) {
      const Wire lies = e_.lying({lie});
      needs.push_back(
          circuit_.either(lies, !circuit_.any(picked(e_.locked, plan_.locks_on[lie.point]))));
      derails.push_back(circuit_.both(!lies, e_.occupied(network_.tracks_with[lie.point])));
    }
    const Wire is_granted = circuit_.all(needs);
    add_danger(Hazard::Derailment, circuit_.both(is_granted, circuit_.any(derails)));

    const std::vector<Wire> held = concatenated(picked(e_.locked, route.locks), aspects,
                                                std::array{e_.latched[id], e_.noted[id]});
    auto& request = add_event({Action::Kind::Request, id}, "request " + plan_.route_names[id],
                              circuit_.both(is_granted, goes_on_ ? high : !circuit_.any(derails)));
    assign(request, held, high);
    turn(request, route.lies);
    if (!route.signal) return;
    const Wire is_approached = e_.occupied({network_.signals[*route.signal].track});
    assign(add_event({Action::Kind::Cancel, id}, "release " + plan_.route_names[id],
                     circuit_.both(e_.is_set(id), !is_approached)),
           held, low);
  }

  void add_entry(Id id) {
    const Plan::Entry& entry = plan_.entries[id];
    if (network_.places[entry.place].is_exit) return;
    const Wire is_free = circuit_.both(!e_.occupied(entry.clear),
                                       !circuit_.any(picked(e_.latched, entry.routes_out)));
    assign(add_event({Action::Kind::Enter, id}, "enter " + network_.describe_place(entry.place),
                     is_free),
           {e_.train[entry.place]}, high);
  }

  // The train at the place covers at least this length of the tracks after that of its rear. In a
  // ring that is shorter than a train it may miss that, which only adds runs.
  Wire spans_at_least(Id place, const Rational& length) {
    if (length <= 0) return high;
    const auto [entry, is_new] = spans_.try_emplace({place, length}, low);
    if (!is_new) return entry->second;
    const Rational rest = length - plan_.lengths[network_.places[place].track];
    if (spans_.size() > budgets::most_train_shapes || !walked_.insert(place).second) return low;
    Wire result = low;
    for (const auto& [behind, link] : e_.links_behind[place])
      result = circuit_.either(result, circuit_.both(link, spans_at_least(behind, rest)));
    walked_.erase(place);
    return entry->second = result;
  }

  Wire may_pass(const Network::Passage& passage) {
    if (!passage.signal) return high;
    return circuit_.either(e_.green[*passage.signal],
                           can_be_overrun(passage) ? !e_.overrun_is_spent : low);
  }

  void add_moves(Id id) {
    const Network::Place& place = network_.places[id];
    if (place.is_stop) {
      auto& event =
          add_event({Action::Kind::Exit, id}, "exit " + network_.describe_place(id),
                    circuit_.both(e_.driver_at(id), !circuit_.any(wires_in(e_.links_behind[id]))));
      assign(event, {e_.train[id]}, low);
      release_behind(event, {id});
    }
    if (place.is_exit || place.is_stop) return;
    const auto& longest = plan_.rules.longest_train;
    std::vector<Wire> needs{e_.driver_at(id), longest ? !spans_at_least(id, *longest) : high};
    std::vector<Wire> ways;
    for (const Id here : place.passages) {
      needs.push_back(circuit_.either(!fits(here), may_pass(network_.passages[here])));
      for (const Id ahead : network_.passages[here].next)
        ways.push_back(circuit_.both(fits(here), fits(ahead)));
    }
    const Wire advances = circuit_.all(needs);
    const Wire is_astray = !circuit_.any(ways);
    add_danger(Hazard::RunThrough, circuit_.both(advances, is_astray));
    for (const Id here : place.passages) {
      for (const Id ahead : network_.passages[here].next) {
        const Wire goes = circuit_.either(fits(ahead), goes_on_ ? is_astray : low);
        add_move(here, ahead, circuit_.all({advances, fits(here), goes}));
      }
    }
  }

  std::string way_name(const Network::Passage& from, const Network::Passage& to) const {
    const auto& connectors = network_.connector_names;
    const bool is_plain =
        network_.tracks[from.track].passages.size() + network_.tracks[to.track].passages.size() ==
        2;
    return fmt::format(
        "{} to {}{}", network_.track_names[from.track], network_.track_names[to.track],
        is_plain ? "" : fmt::format(" ({} to {})", connectors[from.from], connectors[to.to]));
  }

  void add_move(Id here, Id ahead, Wire can_move) {
    const Network::Passage& from = network_.passages[here];
    const Network::Passage& to = network_.passages[ahead];
    const bool leaves = network_.places[to.place].is_exit;
    const Ids& places = network_.tracks[to.track].places;
    const Wire is_blocked = circuit_.any(
        mapped(leaves ? without(places, to.place) : places, [&](Id p) { return e_.present(p); }));
    add_danger(Hazard::Collision, circuit_.both(can_move, is_blocked));

    const Wire green = from.signal ? e_.green[*from.signal] : high;
    for (const bool overruns : {false, true}) {
      if (overruns && !can_be_overrun(from)) break;
      auto& event = add_event({Action::Kind::Move, from.place, ahead},
                              (overruns ? "overrun " : "move ") + way_name(from, to),
                              circuit_.all({can_move, !is_blocked, green.negated_if(overruns)}));
      event.is_drastic = overruns;
      if (overruns) assign(event, {e_.halted[to.place], e_.overrun_is_spent}, high);
      add_effects_of_move(event, from, to);
    }
  }

  void add_effects_of_move(bits::Machine::Event& event, const Network::Passage& from,
                           const Network::Passage& to) {
    if (from.signal && plan_.signals[*from.signal].blocks.empty()) {
      assign(event, {e_.green[*from.signal]}, low);
      assign(event, picked(e_.noted, plan_.signals[*from.signal].routes), low);
    }
    if (goes_on_) turn(event, to.lies);
    assign(event, picked(e_.locked, plan_.released_at[to.track]), low);
    assign(event, picked(e_.latched, plan_.freed_at[to.place]), low);
    if (!network_.places[to.place].is_exit) assign(event, {e_.train[to.place]}, high);
    if (plan_.rules.has_long_trains)
      return assign(event, {e_.links_ahead[from.place].at(to.place)}, high);
    assign(event, {e_.train[from.place]}, low);
    release_behind(event, {from.place, to.place});
  }

  void add_rear_move(Id place, Id ahead, Wire link) {
    auto& event = add_event({Action::Kind::Follow, place},
                            fmt::format("follow {} to {}", network_.describe_place(place),
                                        network_.describe_place(ahead)),
                            circuit_.both(link, !circuit_.any(wires_in(e_.links_behind[place]))));
    assign(event, {link, e_.train[place]}, low);
    release_behind(event, {place, ahead});
  }

  Encoding& e_;
  bool goes_on_;
  const Plan& plan_;
  const Network& network_;
  Circuit& circuit_;
  std::map<std::pair<Id, Rational>, Wire> spans_;
  std::set<Id> walked_;
};

}  // namespace

Encoding::Encoding(const Plan& scheme, bool goes_on) : plan(scheme) {
  Encoder(*this, goes_on).run();
}

Wire Encoding::present(Id place) {
  if (!plan.network.places[place].is_exit) return train[place];
  return machine.circuit.either(train[place], machine.circuit.any(wires_in(links_behind[place])));
}

Wire Encoding::occupied(const Ids& tracks) {
  return machine.circuit.any(mapped(tracks, [&](Id track) {
    return machine.circuit.any(
        mapped(plan.network.tracks[track].places, [&](Id p) { return present(p); }));
  }));
}

Wire Encoding::reaches_on(Id place) { return machine.circuit.any(wires_in(links_ahead[place])); }

Wire Encoding::driver_at(Id place) {
  return machine.circuit.all({train[place], !halted[place], !reaches_on(place)});
}

Wire Encoding::lying(const Lies& lies) {
  return machine.circuit.all(
      mapped(lies, [&](const Lie& lie) { return reverse[lie.point].negated_if(!lie.reverse); }));
}

Wire Encoding::is_set(Id route_id) {
  const Plan::Route& route = plan.routes[route_id];
  return machine.circuit.all(concatenated(
      picked(locked, route.locks),
      std::array{green[route.signal.value()], route.is_latched ? latched[route_id] : high,
                 route.is_noted ? noted[route_id] : high}));
}

}  // namespace railproof
