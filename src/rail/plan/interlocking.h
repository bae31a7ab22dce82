#pragma once

#include <optional>
#include <vector>

#include "rail/plan/plan.h"

namespace railproof {

/// A plan at work, event by event and train by train. It replays every run that is shown, so it
/// shares no code with the encoding that finds them.
class Interlocking {
 public:
  struct Train {
    Id place;
    bool is_halted = false;
    /// In order of entry, from 1.
    std::size_t number = 0;
  };
  struct Accident {
    Hazard hazard;
    Id track;
    /// The point that turned or was run through.
    std::optional<Id> point;
  };

  explicit Interlocking(const Plan& plan);

  bool allows(const Action& action) const;
  std::vector<Action> allowed_actions() const;
  /// The action must be allowed. A run ends at its first accident.
  std::optional<Accident> perform(const Action& action);

  const std::vector<Train>& trains() const { return trains_; }
  /// The train there that can still move.
  const Train* driver_at(Id place) const;
  /// The passage of that train that fits the points.
  std::optional<Id> passage_at(Id place) const;
  bool is_green(Id signal) const { return green_[signal]; }
  bool is_reverse(Id point) const { return reverse_[point]; }
  bool holds(Id lock) const { return locks_[lock]; }
  bool is_latched(Id route) const { return latched_[route]; }
  /// The same for states that differ only in the trains' numbers.
  std::string fingerprint() const;

 private:
  bool fits(Id passage) const;
  Ids ways_ahead(Id place) const;
  bool is_empty(Id track) const;
  bool may_request(const Plan::Route& route) const;
  bool may_cancel(Id route_id) const;
  std::optional<Accident> request(Id route_id);
  std::optional<Accident> move(const Action& action);
  Accident run_through(Id place) const;

  const Plan* plan_;
  std::vector<Train> trains_;
  std::size_t entered_ = 0;
  std::vector<bool> green_;
  std::vector<bool> reverse_;
  std::vector<bool> locks_;
  std::vector<bool> latched_;
};

}  // namespace railproof
