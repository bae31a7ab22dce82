#include "rail/plan/encoding.h"

#include <fmt/core.h>

#include "support/collections.h"

namespace railproof {
namespace {

std::vector<Wire> picked(const std::vector<Wire>& wires, const Ids& ids) {
  return mapped(ids, [&](Id id) { return wires[id]; });
}

class Encoder {
 public:
  explicit Encoder(Encoding& encoding)
      : e_(encoding),
        plan_(encoding.plan),
        network_(plan_.network),
        circuit_(encoding.machine.circuit) {}

  void run() {
    declare_state();
    for (const Hazard hazard : all_hazards) e_.goals.push_back({to_string(hazard)});
    for (Id route = 0; route < plan_.routes.size(); ++route) add_route(route);
    for (Id entry = 0; entry < plan_.entries.size(); ++entry) add_entry(entry);
    for (Id place = 0; place < network_.places.size(); ++place) add_moves(place);
  }

 private:
  Wire bit(bool is_needed, const char* kind, const std::string& subject) {
    return is_needed ? e_.machine.add(e_.machine.state, fmt::format("{}({})", kind, subject)) : low;
  }

  bool lies_behind_signal(const Network::Place& place) const {
    return std::ranges::any_of(place.passages, [&](Id passage) {
      return std::ranges::any_of(network_.passages[passage].previous, [&](Id before) {
        return network_.passages[before].signal.has_value();
      });
    });
  }

  void declare_state() {
    for (Id id = 0; id < network_.places.size(); ++id) {
      const Network::Place& place = network_.places[id];
      e_.halted.push_back(bit(lies_behind_signal(place), "halted", network_.describe_place(id)));
      e_.train.push_back(place.is_exit ? e_.halted[id]
                                       : bit(true, "occupied", network_.describe_place(id)));
    }
    for (Id id = 0; id < network_.signals.size(); ++id)
      e_.green.push_back(bit(true, "green", network_.signal_names[id]));
    for (Id id = 0; id < plan_.locks_on.size(); ++id)
      e_.reverse.push_back(bit(true, "reverse", network_.point_names[id]));
    for (const Plan::Lock& lock : plan_.locks)
      e_.locked.push_back(bit(
          true, "locks", plan_.route_names[lock.route] + ", " + network_.point_names[lock.point]));
    for (Id id = 0; id < plan_.routes.size(); ++id)
      e_.latched.push_back(bit(plan_.routes[id].is_latched, "latched", plan_.route_names[id]));
  }

  Wire lies(const Lie& lie) const { return e_.reverse[lie.point].negated_if(!lie.reverse); }

  Wire fits(Id passage) {
    return circuit_.all(
        mapped(network_.passages[passage].lies, [&](const Lie& lie) { return lies(lie); }));
  }

  bits::Machine::Event& add_event(const Action& action, std::string name, Wire guard) {
    e_.actions.push_back(action);
    return e_.machine.events.emplace_back(bits::Machine::Event{std::move(name), guard});
  }

  static void assign(bits::Machine::Event& event, const std::vector<Wire>& bits, Wire value) {
    for (const Wire bit : bits) {
      if (bit != low) event.updates[bit.node()] = value;
    }
  }

  void add_danger(Hazard hazard, Wire danger) {
    if (danger != low) e_.goals[index_of(all_hazards, hazard)].dangers.push_back(danger);
  }

  void add_route(Id id) {
    const Plan::Route& route = plan_.routes[id];
    const Wire green = route.signal ? e_.green[*route.signal] : low;
    std::vector<Wire> needs{!green, !e_.occupied(route.clear),
                            !circuit_.any(picked(e_.latched, route.conflicts)),
                            !circuit_.any(picked(e_.train, route.opposing_places))};
    std::vector<Wire> derails;
    for (const Lie& lie : route.lies) {
      needs.push_back(
          circuit_.either(lies(lie), !circuit_.any(picked(e_.locked, plan_.locks_on[lie.point]))));
      derails.push_back(circuit_.both(!lies(lie), e_.occupied(network_.tracks_with[lie.point])));
    }
    const Wire is_granted = circuit_.all(needs);
    add_danger(Hazard::Derailment, circuit_.both(is_granted, circuit_.any(derails)));

    const std::vector<Wire> held =
        concatenated(picked(e_.locked, route.locks), std::array{green, e_.latched[id]});
    auto& request = add_event({Action::Kind::Request, id}, "request " + plan_.route_names[id],
                              circuit_.both(is_granted, !circuit_.any(derails)));
    assign(request, held, high);
    for (const Lie& lie : route.lies)
      assign(request, {e_.reverse[lie.point]}, lie.reverse ? high : low);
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

  void add_moves(Id id) {
    const Network::Place& place = network_.places[id];
    if (place.is_stop)
      assign(add_event({Action::Kind::Exit, id}, "exit " + network_.describe_place(id),
                       e_.driver_at(id)),
             {e_.train[id]}, low);
    if (place.is_exit || place.is_stop) return;
    std::vector<Wire> ways;
    for (const Id here : place.passages) {
      for (const Id ahead : network_.passages[here].next) {
        ways.push_back(circuit_.both(fits(here), fits(ahead)));
        add_move(here, ahead, circuit_.both(e_.driver_at(id), ways.back()));
      }
    }
    add_danger(Hazard::RunThrough, circuit_.both(e_.driver_at(id), !circuit_.any(ways)));
  }

  void add_move(Id here, Id ahead, Wire can_move) {
    const Network::Passage& from = network_.passages[here];
    const Network::Passage& to = network_.passages[ahead];
    const bool leaves = network_.places[to.place].is_exit;
    const Ids& places = network_.tracks[to.track].places;
    const Wire is_blocked =
        circuit_.any(picked(e_.train, leaves ? without(places, to.place) : places));
    add_danger(Hazard::Collision, circuit_.both(can_move, is_blocked));

    const Wire green = from.signal ? e_.green[*from.signal] : high;
    const auto& connectors = network_.connector_names;
    const bool is_plain =
        network_.tracks[from.track].passages.size() + network_.tracks[to.track].passages.size() ==
        2;
    const std::string way = fmt::format(
        "{} to {}{}", network_.track_names[from.track], network_.track_names[to.track],
        is_plain ? "" : fmt::format(" ({} to {})", connectors[from.from], connectors[to.to]));
    for (const bool overruns : {false, true}) {
      if (overruns && !from.signal) break;
      auto& event = add_event({Action::Kind::Move, from.place, ahead},
                              (overruns ? "overrun " : "move ") + way,
                              circuit_.all({can_move, !is_blocked, green.negated_if(overruns)}));
      event.is_drastic = overruns;
      assign(event, {e_.train[from.place], from.signal ? green : low}, low);
      assign(event, picked(e_.locked, plan_.released_at[to.track]), low);
      assign(event, picked(e_.latched, plan_.freed_at[to.place]), low);
      assign(event, {leaves ? low : e_.train[to.place], overruns ? e_.halted[to.place] : low},
             high);
    }
  }

  Encoding& e_;
  const Plan& plan_;
  const Network& network_;
  Circuit& circuit_;
};

}  // namespace

Encoding::Encoding(const Plan& scheme) : plan(scheme) { Encoder(*this).run(); }

Wire Encoding::occupied(const Ids& tracks) {
  return machine.circuit.any(mapped(tracks, [&](Id track) {
    return machine.circuit.any(picked(train, plan.network.tracks[track].places));
  }));
}

Wire Encoding::driver_at(Id place) { return machine.circuit.both(train[place], !halted[place]); }

Wire Encoding::is_set(Id route_id) {
  const Plan::Route& route = plan.routes[route_id];
  return machine.circuit.all(concatenated(
      picked(locked, route.locks),
      std::array{green[route.signal.value()], route.is_latched ? latched[route_id] : high}));
}

}  // namespace railproof
