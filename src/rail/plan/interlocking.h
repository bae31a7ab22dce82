#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rail/plan/plan.h"

namespace railproof {

/// A plan at work, event by event and train by train. It replays every run that is shown, so it
/// shares no code with the encoding that finds them.
class Interlocking {
 public:
  struct Train {
    /// The places that it covers, from its rear to its front.
    Ids places;
    bool is_halted = false;
    /// In order of entry, from 1.
    std::size_t number = 0;

    Id front() const { return places.back(); }
  };
  struct Accident {
    Hazard hazard;
    Id track;
    /// The point that turned or was run through.
    std::optional<Id> point;
  };

  explicit Interlocking(const Plan& plan);

  bool allows(const Action& action) const;
  /// With `forcing`, also the moves by which a train forces a point that lies against it.
  std::vector<Action> allowed_actions(bool forcing = false) const;
  /// The part of those that the trains take.
  std::vector<Action> train_actions(bool forcing = false) const;
  /// The action must be allowed. No action may follow a collision, or a move onto no passage.
  std::optional<Accident> perform(const Action& action);

  const std::vector<Train>& trains() const { return trains_; }
  /// The train that an action of a train is about, if there is one.
  const Train* train_of(const Action& action) const;
  /// The passage there that fits the points.
  std::optional<Id> passage_at(Id place) const;
  Ids ways_ahead(Id place) const;
  /// The signal at the end of that passage, if it shows red.
  std::optional<Id> red_signal_at(Id place) const;
  bool is_green(Id signal) const;
  bool is_reverse(Id point) const { return flags_[reverse_ + point] != 0; }
  bool holds(Id lock) const { return flags_[locks_ + lock] != 0; }
  bool is_latched(Id route) const { return flags_[latched_ + route] != 0; }
  /// The same for states that differ only in the trains' numbers.
  std::string fingerprint() const;

 private:
  void set(std::size_t first, Id id, bool value) { flags_[first + id] = value ? 1 : 0; }
  bool fits(Id passage) const;
  bool is_on(const Train& train, Id track) const;
  bool is_empty(Id track) const;
  bool is_seen_clear(const Ids& tracks) const;
  bool may_request(const Plan::Route& route) const;
  bool may_cancel(Id route_id) const;
  bool may_advance(const Train& train) const;
  void set_route(Id route_id, bool is_set);
  std::optional<Accident> request(Id route_id);
  std::optional<Accident> move(const Action& action);
  void release_behind(const Ids& places);
  Accident run_through(const Action& action) const;

  const Plan* plan_;
  std::vector<Train> trains_;
  std::size_t entered_ = 0;
  bool has_overrun_ = false;
  /// Where the flags of each kind start. Searches copy and compare states, so they are one string.
  std::size_t green_ = 0;
  std::size_t reverse_;
  std::size_t locks_;
  std::size_t latched_;
  std::size_t noted_;
  std::string flags_;
};

}  // namespace railproof
