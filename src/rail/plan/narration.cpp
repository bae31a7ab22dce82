#include "rail/plan/narration.h"

#include <fmt/core.h>

#include "rail/plan/interlocking.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof {
namespace {

using Accident = Interlocking::Accident;

std::string name_of(const Interlocking::Train& train) {
  return fmt::format("train {}", train.number);
}

class Narrator {
 public:
  explicit Narrator(const Plan& plan) : plan_(plan), network_(plan.network), now_(plan) {}

  std::optional<Run> tell(const std::vector<Action>& actions, Hazard hazard) {
    Run run{true, {{{}, {}, fields()}}};
    run.kind = Run::Kind::Railway;
    std::optional<Accident> accident;
    for (const Action& action : actions) {
      if ((accident && accident->hazard == Hazard::Collision) || !now_.allows(action))
        return std::nullopt;
      if (accident) run.frames.back().narration += ", and " + run.failure;
      const Interlocking before = now_;
      accident = now_.perform(action);
      run.frames.push_back(frame_for(action, before));
      run.frames.back().state = fields();
      if (accident) run.failure = describe(*accident, action, before);
    }
    if (!accident || accident->hazard != hazard) return std::nullopt;
    run.involved = rows_behind(*accident, actions);
    run.scene = network_.track_names[accident->track];
    return run;
  }

 private:
  // "R1's locks on P1 and P2".
  std::string lock_names(const Ids& locks) const {
    std::map<Id, std::vector<std::string>> points;
    for (const Id lock : locks)
      points[plan_.locks[lock].route].push_back(network_.point_names[plan_.locks[lock].point]);
    return in_prose(mapped(points, [&](const auto& held) {
      return fmt::format("{}'s lock{} on {}", plan_.route_names[held.first],
                         held.second.size() > 1 ? "s" : "", in_prose(held.second));
    }));
  }

  const std::string& track_at(Id place) const {
    return network_.track_names[network_.places[place].track];
  }

  std::string releases_since(const Interlocking& before) const {
    const Ids dropped = filtered(indices_below(plan_.locks.size()),
                                 [&](Id lock) { return before.holds(lock) && !now_.holds(lock); });
    return dropped.empty() ? "" : ", which releases " + lock_names(dropped);
  }

  // Each lists only what differs from the start.
  std::vector<Run::Field> fields() const {
    std::vector<Run::Field> state{
        {"track", false, {"Train"}},   {"towards", false, {"Train"}},
        {"halted", false, {"Train"}},  {"green", false, {"Signal"}},
        {"reverse", false, {"Point"}}, {"locks", false, {"Route", "Point"}},
        {"latched", false, {"Route"}}};
    if (plan_.rules.has_long_trains) state.push_back({"covers", false, {"Train", "Track"}});
    const auto add = [&](const char* field, std::vector<std::string> at,
                         std::string value = "true") {
      std::ranges::find(state, field, &Run::Field::name)
          ->entries.push_back({std::move(at), std::move(value)});
    };
    for (const Interlocking::Train& train : now_.trains()) {
      const Network::Place& place = network_.places[train.front()];
      const std::string number = std::to_string(train.number);
      const Id passage = now_.passage_at(train.front()).value_or(place.passages[0]);
      add("track", {number}, network_.track_names[place.track]);
      add("towards", {number}, network_.connector_names[network_.passages[passage].to]);
      if (train.is_halted) add("halted", {number});
      for (std::size_t i = 0; i + 1 < train.places.size(); ++i)
        add("covers", {number, track_at(train.places[i])});
    }
    for (Id id = 0; id < network_.signals.size(); ++id) {
      if (now_.is_green(id)) add("green", {network_.signal_names[id]});
    }
    for (Id id = 0; id < plan_.locks_on.size(); ++id) {
      if (now_.is_reverse(id)) add("reverse", {network_.point_names[id]});
    }
    for (Id id = 0; id < plan_.locks.size(); ++id) {
      if (now_.holds(id))
        add("locks", {plan_.route_names[plan_.locks[id].route],
                      network_.point_names[plan_.locks[id].point]});
    }
    for (Id id = 0; id < plan_.routes.size(); ++id) {
      if (now_.is_latched(id)) add("latched", {plan_.route_names[id]});
    }
    return state;
  }

  Run::Frame frame_for(const Action& action, const Interlocking& before) const {
    if (action.kind == Action::Kind::Move) return move_frame(action, before);
    if (action.kind == Action::Kind::Request || action.kind == Action::Kind::Cancel)
      return route_frame(action, before);
    if (action.kind == Action::Kind::Follow) {
      return {"follow",
              {{"from", track_at(action.subject)}},
              {},
              fmt::format("the rear of {} leaves {}{}", name_of(*before.train_of(action)),
                          track_at(action.subject), releases_since(before))};
    }
    const bool enters = action.kind == Action::Kind::Enter;
    const Interlocking::Train& train = enters ? now_.trains().back() : *before.train_of(action);
    const Id track = network_.places[train.front()].track;
    const bool is_buffer = network_.tracks[track].data.buffer;
    const char* verb = enters ? (is_buffer ? "starts from" : "enters at")
                              : (is_buffer ? "is stabled at" : "leaves at");
    return {enters ? "enter" : "exit",
            {{"track", network_.track_names[track]}},
            {},
            fmt::format("{} {} {}{}", name_of(train), verb, network_.track_names[track],
                        releases_since(before))};
  }

  Run::Frame route_frame(const Action& action, const Interlocking& before) const {
    const Plan::Route& route = plan_.routes[action.subject];
    const bool is_request = action.kind == Action::Kind::Request;
    std::vector<std::string> effects;
    for (const Lie& lie : route.lies) {
      if (is_request && before.is_reverse(lie.point) != lie.reverse)
        effects.push_back(fmt::format("{} turns {}", network_.point_names[lie.point],
                                      lie.reverse ? "reverse" : "normal"));
    }
    for (const Id signal : route.signals)
      effects.push_back(network_.signal_names[signal] +
                        (is_request ? " shows green" : " shows red"));
    const std::string& name = plan_.route_names[action.subject];
    return {is_request ? "request" : "release",
            {{"route", name}},
            {},
            fmt::format("route {} is {}: {}", name, is_request ? "set" : "cancelled",
                        in_prose(effects))};
  }

  Run::Frame move_frame(const Action& action, const Interlocking& before) const {
    const std::string train = name_of(*before.train_of(action));
    const std::string& from = network_.track_names[network_.places[action.subject].track];
    const std::optional<Id> here = before.passage_at(action.subject);
    const std::optional<Id> signal = here ? network_.passages[*here].signal : std::nullopt;
    const bool overruns = signal && !before.is_green(*signal);
    Run::Frame frame{overruns ? "overrun" : "move", {{"from", from}}};
    frame.narration = signal
                          ? fmt::format("{} passes {} at {}", train, network_.signal_names[*signal],
                                        overruns ? "red" : "green")
                          : fmt::format("{} moves from {}", train, from);
    if (!action.onto) return frame;
    const Id track = network_.passages[*action.onto].track;
    frame.arguments.emplace_back("to", network_.track_names[track]);
    frame.narration += (overruns ? " and halts on " : " onto ") + network_.track_names[track];
    frame.narration += releases_since(before);
    return frame;
  }

  std::string describe(const Accident& accident, const Action& last,
                       const Interlocking& before) const {
    const std::string& track = network_.track_names[accident.track];
    const auto there = filtered(now_.trains(), [&](const Interlocking::Train& train) {
      return std::ranges::any_of(train.places,
                                 [&](Id p) { return network_.places[p].track == accident.track; });
    });
    const std::string trains = in_prose(mapped(there, name_of));
    if (accident.hazard == Hazard::Collision) {
      if (there.size() == 1) return fmt::format("{} runs into its own rear on {}", trains, track);
      const bool is_head_on = track_at(there.front().front()) == track_at(there.back().front()) &&
                              there.front().front() != there.back().front() &&
                              network_.is_two_way(accident.track);
      return fmt::format("{} collide{} on {}", trains, is_head_on ? " head-on" : "", track);
    }
    if (accident.hazard == Hazard::Derailment)
      return fmt::format("{} turns under {} on {}", network_.point_names[*accident.point], trains,
                         track);
    const std::string train = name_of(*before.train_of(last));
    if (!accident.point)
      return fmt::format("{} runs off {}, from which no way leads on", train, track);
    return fmt::format("{} runs through {} on {}, which lies {}", train,
                       network_.point_names[*accident.point], track,
                       before.is_reverse(*accident.point) ? "reverse" : "normal");
  }

  // The rows of the routes that were set and bear on the scene, and of their locks there.
  std::vector<Span> rows_behind(const Accident& accident,
                                const std::vector<Action>& actions) const {
    const Ids points =
        accident.point ? Ids{*accident.point} : network_.tracks[accident.track].points;
    OrderedSet<Id> set;
    for (const Action& action : actions) {
      if (action.kind == Action::Kind::Request) set.insert(action.subject);
    }
    std::vector<Span> rows;
    std::vector<Span> releases;
    for (const Id id : set) {
      const Plan::Route& route = plan_.routes[id];
      const Ids locks =
          filtered(route.locks, [&](Id lock) { return contains(points, plan_.locks[lock].point); });
      const bool runs_over_it = contains(network_.tracks_of(route.path), accident.track);
      // A row that is plainly wrong comes first. A wrong point may lead a train far from its route.
      if ((runs_over_it && !contains(route.clear, accident.track)) ||
          disagree(route.lies, needed_lies(network_, route))) {
        rows.insert(rows.begin(), route.where);
      } else if (runs_over_it || !locks.empty()) {
        rows.push_back(route.where);
      }
      for (const Id lock : locks) append(releases, plan_.locks[lock].releases);
    }
    if (rows.empty()) rows.push_back(network_.tracks[accident.track].data.track.where);
    // The releases of a neighbour's routes are in no table.
    std::erase_if(releases, [](const Span& row) { return !row.source; });
    return concatenated(rows, releases);
  }

  const Plan& plan_;
  const Network& network_;
  Interlocking now_;
};

}  // namespace

std::optional<Run> narrate(const Plan& plan, const std::vector<Action>& actions, Hazard hazard) {
  return Narrator(plan).tell(actions, hazard);
}

}  // namespace railproof
