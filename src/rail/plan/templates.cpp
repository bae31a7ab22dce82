#include <map>
#include <set>

#include "rail/plan/encoding.h"
#include "support/budgets.h"
#include "support/collections.h"

namespace railproof {
namespace {

/// Each atom belongs to some routes. Two are paired if routes of theirs share a track or a point.
class TemplateBuilder {
 public:
  explicit TemplateBuilder(Encoding& encoding)
      : e_(encoding),
        plan_(encoding.plan),
        network_(plan_.network),
        routes_at_(network_.tracks.size()),
        atoms_of_(plan_.routes.size()) {}

  bits::Templates build() {
    for (Id route = 0; route < plan_.routes.size(); ++route) {
      for (const Id track : tracks_near(route)) add_once(routes_at_[track], route);
      add_atom(e_.latched[route], {route});
      add_atom(e_.noted[route], {route});
      add_atom(e_.overrun_is_spent, {route});
      for (const Id signal : plan_.routes[route].signals) add_atom(e_.green[signal], {route});
    }
    for (Id place = 0; place < network_.places.size(); ++place) {
      for (const Wire atom : {e_.train[place], e_.halted[place], e_.driver_at(place)})
        add_atom(atom, routes_at_[network_.places[place].track]);
      for (const auto& [ahead, link] : e_.links_ahead[place])
        add_atom(link, routes_at_[network_.places[place].track]);
    }
    for (Id point = 0; point < plan_.locks_on.size(); ++point) add_point(point);
    add_latch_groups();
    pair_atoms();
    return std::move(result_);
  }

 private:
  Ids tracks_near(Id id) const {
    const Plan::Route& route = plan_.routes[id];
    Ids tracks = concatenated(route.clear, network_.tracks_of(route.path));
    if (route.signal) tracks.push_back(network_.signals[*route.signal].track);
    for (const Id place : route.opposing_places) tracks.push_back(network_.places[place].track);
    return tracks;
  }

  void add_atom(Wire atom, const Ids& routes) {
    if (atom == low) return;
    const auto [entry, is_new] = numbers_.emplace(atom, result_.atoms.size());
    if (is_new) result_.atoms.push_back(atom);
    for (const Id route : routes) add_once(atoms_of_[route], entry->second);
  }

  // A point is held for a train by any one of the routes of a signal, or of those over a track.
  void add_point(Id point) {
    std::map<std::pair<bool, Id>, Ids> groups;
    for (const Id lock : plan_.locks_on[point]) {
      const Plan::Route& route = plan_.routes[plan_.locks[lock].route];
      add_atom(e_.reverse[point], {plan_.locks[lock].route});
      add_locks({lock});
      groups[{true, *route.signal}].push_back(lock);
      for (const Id passage : route.path)
        groups[{false, network_.passages[passage].place}].push_back(lock);
    }
    add_locks(plan_.locks_on[point]);
    for (const auto& [key, locks] : groups) add_locks(locks);
  }

  void add_locks(const Ids& locks) {
    add_atom(e_.machine.circuit.any(mapped(locks, [&](Id lock) { return e_.locked[lock]; })),
             mapped(locks, [&](Id lock) { return plan_.locks[lock].route; }));
  }

  void add_latch_groups() {
    std::map<std::pair<bool, Id>, Ids> groups;
    for (Id id = 0; id < plan_.routes.size(); ++id) {
      const Plan::Route& route = plan_.routes[id];
      if (!route.is_latched) continue;
      groups[{true, *route.signal}].push_back(id);
      for (const Id passage : route.path)
        groups[{false, network_.passages[passage].place}].push_back(id);
    }
    for (const auto& [key, routes] : groups)
      add_atom(e_.machine.circuit.any(mapped(routes, [&](Id id) { return e_.latched[id]; })),
               routes);
  }

  std::set<std::uint32_t> atoms_near(Id route) const {
    Ids neighbours{route};
    for (const Id track : tracks_near(route)) append(neighbours, routes_at_[track]);
    for (const Lie& lie : plan_.routes[route].lies) {
      for (const Id lock : plan_.locks_on[lie.point]) neighbours.push_back(plan_.locks[lock].route);
    }
    std::set<std::uint32_t> atoms;
    for (const Id other : std::set(neighbours.begin(), neighbours.end()))
      atoms.insert(atoms_of_[other].begin(), atoms_of_[other].end());
    return atoms;
  }

  void pair_atoms() {
    auto& pairs = result_.pairs;
    for (Id route = 0; route < plan_.routes.size(); ++route) {
      for (const std::uint32_t other : atoms_near(route)) {
        for (const std::uint32_t own : atoms_of_[route]) {
          if (own < other) pairs.emplace_back(own, other);
        }
      }
      if (pairs.size() > budgets::most_atom_pairs) return pairs.clear();
    }
    std::sort(pairs.begin(), pairs.end());
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  }

  Encoding& e_;
  const Plan& plan_;
  const Network& network_;
  std::vector<Ids> routes_at_;
  std::vector<std::vector<std::uint32_t>> atoms_of_;
  std::map<Wire, std::uint32_t> numbers_;
  bits::Templates result_;
};

}  // namespace

bits::Templates templates_for(Encoding& encoding) { return TemplateBuilder(encoding).build(); }

}  // namespace railproof
