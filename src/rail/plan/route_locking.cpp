// The usual argument for an interlocking, made about one plan. A movement is given all tracks of
// its path at once, and gives each back as its train leaves it. No track is given twice; a train is
// only on tracks that its movement has; and the points of those tracks lie right, since the locks
// drop only behind the train. The number of these lemmas is linear in the length of the tables.
// The method is that of Vu, Haxthausen and Peleska ("Formal modelling and verification of
// interlocking systems featuring sequential release", 2017): generic invariants, instantiated for
// each network, then induction.
//
// Nothing here is trusted. No guard or danger reads a history variable, and no update of one of the
// plan's own bits does, so the machine has the runs that it had. A lemma counts only once Houdini
// has found it inductive and Z3 has confirmed that.

#include "rail/plan/route_locking.h"

#include <fmt/core.h>

#include "rail/plan/movement.h"
#include "support/collections.h"

namespace railproof {
namespace {

class RouteLocking {
 public:
  explicit RouteLocking(Encoding& encoding)
      : e_(encoding),
        plan_(encoding.plan),
        network_(plan_.network),
        circuit_(encoding.machine.circuit),
        holders_(network_.places.size()),
        from_signal_(plan_.signals.size()),
        of_entry_(plan_.entries.size()) {
    for (const Movement& movement : movements_of(plan_)) declare(movement);
    for (std::size_t i = 0; i < e_.actions.size(); ++i)
      add_updates(e_.actions[i], e_.machine.events[i]);
  }

  bits::Candidates lemmas() {
    std::vector<std::vector<Wire>> expected(plan_.signals.size());
    for (const Grant& grant : grants_) {
      if (grant.path.empty()) continue;
      add_shape(grant);
      if (grant.movement.route()) add_route(grant);
      if (grant.movement.end_signal)
        expected[*grant.movement.end_signal].push_back(is_unfinished(grant));
    }
    for (Id track = 0; track < network_.tracks.size(); ++track) add_track(track);
    for (Id signal = 0; signal < plan_.signals.size(); ++signal) add_aspect(signal);
    add_overlaps(expected);
    for (Id id = 0; id < plan_.routes.size(); ++id) {
      const Plan::Route& route = plan_.routes[id];
      for (const Id place : route.opposing_places)
        add(implies(e_.latched[id], !circuit_.either(e_.train[place], is_given(place))));
      for (std::size_t i = 0; i < route.locks.size(); ++i)
        add(implies(e_.locked[route.locks[i]], e_.lying({route.lies[i]})));
    }
    return std::move(lemmas_);
  }

 private:
  /// A movement with the history variables of its tracks, without the overlap.
  struct Grant {
    Movement movement;
    Ids path;
    Ids places;
    std::vector<Wire> has;
  };
  struct Holder {
    std::size_t grant;
    std::size_t position;
  };

  Wire implies(Wire a, Wire b) { return circuit_.either(!a, b); }
  void add(Wire lemma, bool is_expected = true) {
    if (lemma != high) (is_expected ? lemmas_.expected : lemmas_.possible).push_back(lemma);
  }
  Wire has(const Holder& holder) const { return grants_[holder.grant].has[holder.position]; }
  Wire is_given(Id place) {
    return circuit_.any(mapped(holders_[place], [&](const Holder& h) { return has(h); }));
  }
  /// The train has yet to come to that position.
  Wire is_ahead(const Grant& grant, std::size_t i) {
    return circuit_.both(grant.has[i], !e_.train[grant.places[i]]);
  }
  /// Its front has not gone beyond the last track.
  Wire is_unfinished(const Grant& grant) {
    return circuit_.both(grant.has.back(), !e_.reaches_on(grant.places.back()));
  }
  Id section_at(Id place) const { return network_.tracks[network_.places[place].track].section; }

  void declare(const Movement& movement) {
    Grant grant{movement, movement.signalled()};
    std::string name = movement.signal ? network_.signal_names[*movement.signal] : "entry";
    if (movement.route()) name = plan_.route_names[*movement.route()];
    for (const Id passage : grant.path) {
      const Id place = network_.passages[passage].place;
      holders_[place].push_back({grants_.size(), grant.has.size()});
      grant.places.push_back(place);
      grant.has.push_back(e_.machine.add(
          e_.machine.state, fmt::format("has({}, {})", name, network_.describe_place(place))));
    }
    (movement.signal ? from_signal_[*movement.signal] : of_entry_[movement.command->subject])
        .push_back(grants_.size());
    grants_.push_back(std::move(grant));
  }

  void give(bits::Machine::Event& event, const Grant& grant, Wire condition) {
    for (const Wire bit : grant.has) event.updates[bit.node()] = circuit_.either(bit, condition);
  }

  void add_route_updates(const Action& action, bits::Machine::Event& event) {
    const Plan::Route& route = plan_.routes[action.subject];
    for (const Id id : route.signal ? from_signal_[*route.signal] : Ids()) {
      const Grant& grant = grants_[id];
      const Plan::Route& other = plan_.routes[*grant.movement.route()];
      if (action.kind == Action::Kind::Request) {
        if (&other == &route) give(event, grant, high);
      } else if (&other == &route ||
                 (!route.is_noted && !disagree(route.lies, network_.lies_of(grant.path)))) {
        // A cancellation puts the signal back, for whichever of such routes it was clear.
        for (const Wire bit : grant.has)
          event.updates[bit.node()] = circuit_.both(bit, !is_ahead(grant, 0));
      }
    }
  }

  void add_updates(const Action& action, bits::Machine::Event& event) {
    if (action.kind == Action::Kind::Request || action.kind == Action::Kind::Cancel)
      return add_route_updates(action, event);
    if (action.kind == Action::Kind::Enter) {
      for (const Id id : of_entry_[action.subject]) give(event, grants_[id], high);
      return;
    }
    if (action.kind != Action::Kind::Move || !plan_.rules.has_long_trains) {
      for (const Holder& holder : holders_[action.subject]) event.updates[has(holder).node()] = low;
    }
    if (!action.onto || event.is_drastic) return;
    for (const Id before : network_.passages[*action.onto].previous) {
      const Network::Passage& from = network_.passages[before];
      for (const Id id :
           from.signal&& from.place == action.subject ? from_signal_[*from.signal] : Ids()) {
        const Grant& grant = grants_[id];
        if (!grant.movement.command && !grant.path.empty() && grant.path[0] == *action.onto)
          give(event, grant, e_.lying(network_.lies_of(grant.path)));
      }
    }
  }

  // What it has is the end of its path, with its train on the first of those tracks.
  void add_shape(const Grant& grant) {
    const Movement& movement = grant.movement;
    std::vector<Wire> shape{
        implies(is_ahead(grant, 0), movement.route() ? e_.green[*movement.signal] : low)};
    for (std::size_t i = 0; i < grant.path.size(); ++i) {
      const Id place = grant.places[i];
      shape.push_back(implies(grant.has[i], e_.lying(network_.passages[grant.path[i]].lies)));
      if (i + 1 == grant.path.size()) break;
      const Wire is_next_occupied = e_.train[grant.places[i + 1]];
      Wire link = low;
      for (const auto& [ahead, wire] : e_.links_ahead[place]) {
        if (ahead == grant.places[i + 1]) link = wire;
        if (ahead != grant.places[i + 1]) shape.push_back(implies(grant.has[i], !wire));
      }
      shape.push_back(
          implies(grant.has[i], circuit_.both(grant.has[i + 1], implies(is_next_occupied, link))));
      shape.push_back(implies(is_ahead(grant, i + 1), grant.has[i]));
      if (const std::optional<Id> signal = network_.passages[grant.path[i]].signal)
        shape.push_back(implies(is_ahead(grant, i + 1), e_.green[*signal]));
    }
    add(circuit_.all(shape));
  }

  // It holds for as long as the train has not done what releases the lock.
  Wire needs(const Grant& grant, const Plan::Lock& lock) {
    for (std::size_t i = 0; i < grant.places.size(); ++i) {
      const Id section = section_at(grant.places[i]);
      if (contains(lock.when_reached, section)) return is_ahead(grant, i);
      const bool is_last =
          i + 1 == grant.places.size() || section_at(grant.places[i + 1]) != section;
      if (is_last && contains(lock.when_cleared, section)) return grant.has[i];
    }
    return lock.when_reached.empty() ? grant.has.back() : is_unfinished(grant);
  }

  void add_route(const Grant& grant) {
    const Id id = *grant.movement.route();
    const Plan::Route& route = plan_.routes[id];
    const bool may_overrun = route.has_overlap && plan_.signals[*route.end_signal].can_be_overrun;
    for (const Id lock : route.locks) {
      // Other trains may run over an overlap that is not needed, and release the locks there.
      const auto is_on_path = [&](Id section) {
        return std::ranges::any_of(grant.places,
                                   [&](Id place) { return section_at(place) == section; });
      };
      const Plan::Lock& held = plan_.locks[lock];
      add(implies(needs(grant, held), e_.locked[lock]),
          may_overrun || !route.has_overlap ||
              std::ranges::all_of(concatenated(held.when_reached, held.when_cleared), is_on_path));
    }
    const bool ends_within = contains(route.last_places, grant.places.back());
    if (route.is_latched)
      add(implies(ends_within ? is_ahead(grant, grant.has.size() - 1) : is_unfinished(grant),
                  e_.latched[id]));
    add(implies(e_.noted[id], is_ahead(grant, 0)));
    if (may_overrun) {
      const Lies lies = filtered(needed_lies(network_, route), [&](const Lie& lie) {
        return contains(network_.passages[route.path.back()].lies, lie);
      });
      add(implies(circuit_.both(is_unfinished(grant), !e_.overrun_is_spent), e_.lying(lies)));
    }
    add_shared_sections(grant);
  }

  // A train on another track of one of its sections would release its locks.
  void add_shared_sections(const Grant& grant) {
    for (std::size_t i = 0; i < grant.places.size(); ++i) {
      for (const Id track : network_.sections[section_at(grant.places[i])]) {
        for (const Id place : track == network_.places[grant.places[i]].track
                                  ? Ids()
                                  : network_.tracks[track].places) {
          if (contains(grant.places, place)) continue;
          add(implies(grant.has[i], !e_.present(place)), false);
          add(implies(grant.has[i], !is_given(place)), false);
          add(implies(is_ahead(grant, i), !e_.present(place)), false);
        }
      }
    }
  }

  // A train there is halted, or reaches on to one place, or neither.
  void add_body(Id place) {
    std::vector<Wire> facts;
    Wire is_in_use = e_.halted[place];
    for (const auto& [ahead, link] : e_.links_ahead[place]) {
      facts.push_back(!circuit_.both(is_in_use, link));
      is_in_use = circuit_.either(is_in_use, link);
    }
    for (const auto& [behind, link] : e_.links_behind[place])
      is_in_use = circuit_.either(is_in_use, link);
    add(circuit_.both(circuit_.all(facts), implies(is_in_use, e_.train[place])));
  }

  void add_track(Id track) {
    std::vector<Wire> facts;
    Wire is_taken = low;
    const auto take = [&](Wire by) {
      facts.push_back(!circuit_.both(is_taken, by));
      is_taken = circuit_.either(is_taken, by);
    };
    for (const Id place : network_.tracks[track].places) {
      for (const Holder& holder : holders_[place]) take(has(holder));
      if (network_.places[place].is_exit) {
        take(e_.present(place));
        continue;
      }
      take(e_.halted[place]);
      facts.push_back(implies(e_.train[place], circuit_.either(is_given(place), e_.halted[place])));
      add_body(place);
    }
    add(circuit_.all(facts));
  }

  // A signal is green only for a movement that has the track behind it.
  void add_aspect(Id signal) {
    if (!plan_.signals[signal].blocks.empty()) return;
    std::vector<Wire> reasons;
    for (const Id route : plan_.signals[signal].cleared_by) {
      for (const Id id : from_signal_[*plan_.routes[route].signal]) {
        const Grant& grant = grants_[id];
        if (grant.movement.route() != route) continue;
        const auto at_signal = std::ranges::find_if(
            grant.path, [&](Id p) { return network_.passages[p].signal == signal; });
        const auto next = grant.movement.signal == signal
                              ? 0
                              : static_cast<std::size_t>(at_signal - grant.path.begin()) + 1;
        if (next >= grant.path.size()) return add_way_out(signal);
        reasons.push_back(is_ahead(grant, next));
      }
    }
    add(implies(e_.green[signal], circuit_.any(reasons)));
  }

  // At a border the route has no track, and only its latch keeps trains from entering.
  void add_way_out(Id signal) {
    const Wire is_latched =
        circuit_.any(mapped(plan_.signals[signal].cleared_by, [&](Id r) { return e_.latched[r]; }));
    add(implies(e_.green[signal], is_latched));
  }

  // While a train may yet overrun a signal, the track behind it is kept for that train.
  void add_overlaps(const std::vector<std::vector<Wire>>& expected) {
    std::vector<Wire> is_kept(network_.tracks.size(), low);
    for (Id signal = 0; signal < plan_.signals.size(); ++signal) {
      if (!plan_.signals[signal].can_be_overrun) continue;
      const Wire may_overrun = circuit_.both(circuit_.any(expected[signal]), !e_.overrun_is_spent);
      OrderedSet<Id> tracks;
      for (const Id track : network_.tracks_of(network_.beyond(signal))) tracks.insert(track);
      for (const Id track : tracks) {
        add(implies(may_overrun, !is_kept[track]),
            plan_.rules.overrun == OperatingRules::Overrun::Any);
        is_kept[track] = circuit_.either(is_kept[track], may_overrun);
        add(implies(may_overrun, !is_used_by_others(track, signal)));
      }
    }
  }

  Wire is_used_by_others(Id track, Id signal) {
    std::vector<Wire> uses;
    for (const Id place : network_.tracks[track].places) {
      if (!network_.places[place].is_exit) uses.push_back(e_.present(place));
      for (const Holder& holder : holders_[place]) {
        if (holder.position > 0 || grants_[holder.grant].movement.signal != signal)
          uses.push_back(has(holder));
      }
    }
    return circuit_.any(uses);
  }

  Encoding& e_;
  const Plan& plan_;
  const Network& network_;
  Circuit& circuit_;
  std::vector<Grant> grants_;
  /// By place; and the grants by signal and by entry.
  std::vector<std::vector<Holder>> holders_;
  std::vector<Ids> from_signal_;
  std::vector<Ids> of_entry_;
  bits::Candidates lemmas_;
};

}  // namespace

bits::Candidates add_route_locking(Encoding& encoding) { return RouteLocking(encoding).lemmas(); }

}  // namespace railproof
