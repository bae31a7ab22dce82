// Tests a plan as a signal engineer would, route by route. A train is signalled from an entry to
// each route and run over it. At each step, every movement nearby that the interlocking would
// allow is compared with what the train still needs. A pair that clashes is then searched
// exhaustively, with a second train brought up for the other movement. The cost follows the size of
// the tables, where that of a blind search follows the number of states.

#include "rail/plan/trial_runs.h"

#include <set>

#include "rail/plan/movement.h"
#include "support/budgets.h"
#include "support/collections.h"
#include "support/progress.h"

namespace railproof {
namespace {

/// A run under way.
struct Trial {
  Interlocking state;
  std::vector<Action> actions;
  std::optional<Hazard> accident;

  bool attempt(const Action& action) {
    if (accident || !state.allows(action)) return false;
    actions.push_back(action);
    if (const auto happened = state.perform(action)) accident = happened->hazard;
    return !accident;
  }
  /// The one that entered last.
  const Interlocking::Train& train() const { return state.trains().back(); }
};

class Tester {
 public:
  explicit Tester(const Plan& plan)
      : plan_(plan),
        network_(plan.network),
        movements_(movements_of(plan)),
        itineraries_(movements_.size()),
        from_signal_(plan.signals.size()),
        over_track_(network_.tracks.size()),
        setting_(plan.locks_on.size()),
        result_{std::vector<bool>(plan.routes.size())} {
    for (Id id = 0; id < movements_.size(); ++id) {
      const Movement& movement = movements_[id];
      if (movement.signal) from_signal_[*movement.signal].push_back(id);
      tracks_.push_back(
          concatenated(network_.tracks_of(movement.signalled()), overrun_tracks(movement)));
      for (const Id track : tracks_.back()) add_once(over_track_[track], id);
      if (!movement.route()) continue;
      for (const Lie& lie : plan.routes[*movement.route()].lies) setting_[lie.point].push_back(id);
    }
  }

  Trials run() {
    find_itineraries();
    for (const auto& [first, second] : clashes_) {
      if (states_ > budgets::scaled(budgets::trial_states) ||
          result_.accidents.size() == all_hazards.size())
        break;
      search_pair(first, second);
    }
    return std::move(result_);
  }

 private:
  /// Called at each step of the train over its last movement.
  using Watcher = std::function<void(const Trial&)>;

  Ids overrun_tracks(const Movement& movement) const {
    if (!movement.end_signal || !plan_.signals[*movement.end_signal].can_be_overrun) return {};
    return network_.tracks_of(filtered(network_.beyond(*movement.end_signal),
                                       [&](Id p) { return !network_.place_of(p).is_exit; }));
  }

  void find_itineraries() {
    OrderedSet<Id> reached;
    for (Id id = 0; id < movements_.size() && !movements_[id].signal; ++id) {
      if (try_itinerary({id})) reached.insert(id);
    }
    for (std::size_t i = 0; i < reached.size() && !is_interrupted(); ++i) {
      const Id last = reached.items()[i];
      for (const Id next :
           movements_[last].end_signal ? from_signal_[*movements_[last].end_signal] : Ids()) {
        if (!reached.contains(next) && try_itinerary(concatenated(itineraries_[last], Ids{next})))
          reached.insert(next);
      }
    }
  }

  bool try_itinerary(const Ids& itinerary) {
    const Id id = itinerary.back();
    const Ids near = neighbours_of(id);
    const Watcher watcher = [&](const Trial& trial) { note_clashes(id, near, trial); };
    const std::size_t from = itinerary.size() > 1 && !is_set_early(id) ? itinerary.size() - 1 : 0;
    const Trial start = from > 0 ? arrivals_.at(itinerary[from - 1]) : Trial{Interlocking(plan_)};
    Trial trial = start;
    const bool arrives = drive(trial, itinerary, {from, itinerary.size()}, watcher, false);
    if (arrives) {
      itineraries_[id] = itinerary;
      arrivals_.emplace(id, trial);
      if (const std::optional<Id> route = movements_[id].route()) result_.has_run[*route] = true;
      if (trial.attempt(next_move(trial))) watcher(trial);  // An overrun, if the rules allow one.
    }
    if (trial.accident) record(*trial.accident, trial.actions);
    if (!arrives || !plan_.rules.has_long_trains) return arrives;
    Trial stretched = start;
    drive(stretched, itinerary, {from, itinerary.size()}, watcher, true);
    return true;
  }

  static Action next_move(const Trial& trial) {
    const Ids ways = trial.state.ways_ahead(trial.train().front());
    return {Action::Kind::Move, trial.train().front(),
            ways.empty() ? std::nullopt : std::optional(ways[0])};
  }

  bool needs_clear(Id id, Id track) const {
    const std::optional<Id> route = movements_[id].route();
    return route && contains(plan_.routes[*route].clear, track);
  }

  // A route whose signal stands within a section must be set before the train comes to that.
  bool is_set_early(Id id) const {
    return needs_clear(id, network_.signals[*movements_[id].signal].track);
  }

  void set_early(Trial& trial, const Ids& itinerary, std::size_t& started, Id track) const {
    for (; started < itinerary.size() && needs_clear(itinerary[started], track); ++started) {
      if (!is_set_early(itinerary[started]) ||
          !trial.attempt(*movements_[itinerary[started]].command))
        return;
    }
  }

  // Takes a train over this part of the movements. It fails if that is refused or ends badly.
  bool drive(Trial& trial, const Ids& itinerary, std::pair<std::size_t, std::size_t> part,
             const Watcher& watcher, bool stretches) const {
    std::size_t started = 1;
    if (part.first == 0) set_early(trial, itinerary, started, tracks_[itinerary[0]][0]);
    for (std::size_t k = part.first; k < part.second; ++k) {
      const Movement& movement = movements_[itinerary[k]];
      if ((k == 0 || k >= started) && movement.command && !trial.attempt(*movement.command))
        return false;
      started = std::max(started, k + 1);
      const bool is_last = k + 1 == itinerary.size();
      const auto watch = [&] {
        if (is_last && watcher) watcher(trial);
      };
      watch();
      const Ids path = movement.signalled();
      for (std::size_t i = k == 0 ? 1 : 0; i < path.size(); ++i) {
        set_early(trial, itinerary, started, network_.passages[path[i]].track);
        if (!advance(trial, is_last && stretches)) return false;
        if (trial.train().front() != network_.passages[path[i]].place) return run_astray(trial);
        watch();
      }
    }
    return true;
  }

  static bool advance(Trial& trial, bool stretches) {
    const auto follow = [&] {
      return trial.attempt({Action::Kind::Follow, trial.train().places[0]});
    };
    if (trial.state.red_signal_at(trial.train().front())) return false;
    while (!trial.attempt(next_move(trial))) {
      if (!follow()) return false;
    }
    if (!stretches) follow();
    return true;
  }

  // A train that has left its route runs on to the next red signal, or to an accident.
  bool run_astray(Trial& trial) const {
    for (std::size_t i = 0; i < network_.tracks.size() && advance(trial, false);) ++i;
    return false;
  }

  Ids neighbours_of(Id id) const {
    std::set<Id> near;
    for (const Id track : tracks_[id]) {
      near.insert(over_track_[track].begin(), over_track_[track].end());
      for (const Id point : network_.tracks[track].points)
        near.insert(setting_[point].begin(), setting_[point].end());
    }
    return filtered(near, [&](Id other) { return movements_[other].command.has_value(); });
  }

  void note_clashes(Id id, const Ids& near, const Trial& trial) {
    const Movement& own = movements_[id];
    const Interlocking::Train& train = trial.train();
    const Ids under = mapped(train.places, [&](Id place) { return network_.places[place].track; });
    const Ids path = own.signalled();
    const auto here = std::ranges::find_if(
        path, [&](Id p) { return network_.passages[p].place == train.front(); });
    const Ids ahead =
        train.is_halted ? Ids() : Ids(here == path.end() ? path.begin() : here, path.end());
    const Ids overlap = train.is_halted ? Ids() : overrun_tracks(own);
    const Ids needed = concatenated(under, network_.tracks_of(ahead));
    for (const Id other : near) {
      const Movement& theirs = movements_[other];
      if (seen_.contains({id, other}) || !trial.state.allows(*theirs.command)) continue;
      const bool follows_on = theirs.signal && theirs.signal == own.end_signal;
      const auto is_needed = [&](Id track) {
        return contains(needed, track) || (!follows_on && contains(overlap, track));
      };
      const auto turns_needed = [&](const Lie& lie) {
        return trial.state.is_reverse(lie.point) != lie.reverse &&
               (std::ranges::any_of(network_.tracks_with[lie.point],
                                    [&](Id t) { return contains(needed, t); }) ||
                (!overlap.empty() && contains(network_.tracks[overlap[0]].points, lie.point) &&
                 disagree({lie}, needed_lies(network_, own))));
      };
      if (std::ranges::none_of(tracks_[other], is_needed) &&
          !(theirs.route() &&
            std::ranges::any_of(plan_.routes[*theirs.route()].lies, turns_needed)))
        continue;
      seen_.insert({id, other});
      clashes_.emplace_back(id, other);
    }
  }

  // Brings a train as near to the last movement as it gets, and notes the commands that it has yet
  // to be given.
  void bring_up(Trial& trial, Id id, std::vector<Action>& commands) const {
    const Ids& itinerary = itineraries_[id];
    if (itinerary.empty()) return commands.push_back(*movements_[id].command);
    std::size_t count = itinerary.size() - 1;
    for (std::size_t tries = 0; count > 0; --count, ++tries) {
      if (tries == budgets::trial_retreats) return commands.push_back(*movements_[id].command);
      if (is_set_early(itinerary[count])) continue;
      Trial further = trial;
      if (!drive(further, itinerary, {0, count}, {}, false)) continue;
      trial = std::move(further);
      break;
    }
    for (std::size_t k = count; k < itinerary.size(); ++k) add_command(itinerary[k], commands);
  }

  void add_command(Id id, std::vector<Action>& commands) const {
    if (movements_[id].command) commands.push_back(*movements_[id].command);
  }

  // First with one train, for the shortest runs; then with a second, brought up after or before.
  void search_pair(Id first, Id second) {
    for (const Ids& order : {Ids{first}, Ids{first, second}, Ids{second, first}}) {
      Trial trial{Interlocking(plan_)};
      std::vector<Action> commands;
      for (const Id id : order) bring_up(trial, id, commands);
      if (order.size() == 1) add_command(second, commands);
      const Exploration search =
          explore(trial.state, {order.size(), budgets::states_per_trial, commands});
      states_ += search.states + trial.actions.size();
      for (const auto& [hazard, run] : search.runs)
        record(hazard, concatenated(trial.actions, run));
    }
  }

  void record(Hazard hazard, const std::vector<Action>& run) {
    std::vector<Action>& best = result_.accidents.emplace(hazard, run).first->second;
    if (run.size() < best.size()) best = run;
  }

  const Plan& plan_;
  const Network& network_;
  std::vector<Movement> movements_;
  /// By movement: the movements by which a train has come to its end, and the tracks that it may
  /// use.
  std::vector<Ids> itineraries_;
  std::vector<Ids> tracks_;
  /// The run in which a train has come to the end of each.
  std::map<Id, Trial> arrivals_;
  /// The movements by signal, by track, and by the point that they set.
  std::vector<Ids> from_signal_;
  std::vector<Ids> over_track_;
  std::vector<Ids> setting_;
  std::vector<std::pair<Id, Id>> clashes_;
  std::set<std::pair<Id, Id>> seen_;
  std::size_t states_ = 0;
  Trials result_;
};

}  // namespace

Trials run_trials(const Plan& plan) { return Tester(plan).run(); }

}  // namespace railproof
