#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <vector>

namespace railproof {

/// What one phase of the work has cost.
struct PhaseCost {
  std::string name;
  /// Summed over the inputs that were checked side by side, and without the phases inside it.
  double seconds = 0;
  std::size_t queries = 0;
  /// How many of those the cache answered.
  std::size_t cached = 0;
  /// In the units of the budgets.
  std::int64_t work = 0;
};

/// While it lives, what this thread and its parallel loops spend counts towards that phase.
class Phase {
 public:
  explicit Phase(const char* name);
  /// For a thread that helps in a phase whose time another thread takes.
  Phase(const char* name, bool is_timed);
  Phase(const Phase&) = delete;
  Phase& operator=(const Phase&) = delete;
  ~Phase();

  static const char* current();
  static void count_query(bool is_cached, std::int64_t work);
  static void count_work(std::int64_t work);
  /// Those of the current session, in the order in which they began.
  static std::vector<PhaseCost> costs();

 private:
  const char* name_;
  bool is_timed_;
  Phase* outer_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::chrono::steady_clock::duration inside_{};
};

}  // namespace railproof
