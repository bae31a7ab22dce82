#pragma once

#include <array>
#include <atomic>
#include <chrono>
#include <memory>
#include <mutex>
#include <optional>
#include <stop_token>

namespace railproof {

/// One command, or one call of the library: its limits, and all that it allocates for the long
/// term, such as terms and worker processes. Sessions share nothing, so a host may run several at
/// once. Outside any, a thread is in a session that lasts as long as the program.
class Session {
 public:
  struct Limits {
    /// For all its work together.
    std::optional<double> seconds;
    /// The factor on every search budget.
    double effort = 1;
    std::stop_token cancellation;
  };

  /// While it lives, the calling thread works in that session.
  class Scope {
   public:
    explicit Scope(Session& session);
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope();

   private:
    Session* outer_;
  };

  explicit Session(Limits limits);
  static Session& current();

  double effort() const { return limits_.effort; }
  /// For a worker process, which takes on the effort of the session that it serves.
  void set_effort(double effort) { limits_.effort = effort; }
  std::chrono::steady_clock::time_point deadline() const { return deadline_; }
  bool is_past_deadline() const;
  bool is_cancelled() const { return limits_.cancellation.stop_requested(); }

  /// The session's one object of this type, made when first asked for. Any thread may ask.
  template <class Part>
  Part& part() {
    static const std::size_t slot = new_slot();
    std::call_once(parts_.at(slot).made, [&] { parts_[slot].object = std::make_shared<Part>(); });
    return *static_cast<Part*>(parts_[slot].object.get());
  }

 private:
  struct Slot {
    std::once_flag made;
    std::shared_ptr<void> object;
  };
  static std::size_t new_slot();

  Limits limits_;
  std::chrono::steady_clock::time_point deadline_;
  std::array<Slot, 16> parts_;
};

/// That many seconds from now, but no further off than the clock can count.
std::chrono::steady_clock::time_point time_after(double seconds);

}  // namespace railproof
