#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <mutex>

namespace railproof {

/// Counts pieces of work for a display to read. Any thread may use it.
class Progress {
 public:
  void expect(std::size_t pieces) { expected_ += pieces; }
  void advance();
  /// Before the work starts. The listener gets `done` and `expected`, from one thread at a time.
  void listen(std::function<void(std::size_t, std::size_t)> listener) {
    listener_ = std::move(listener);
  }
  std::size_t expected() const { return expected_; }
  std::size_t done() const { return done_; }

 private:
  std::mutex mutex_;
  std::function<void(std::size_t, std::size_t)> listener_;
  std::atomic<std::size_t> expected_ = 0;
  std::atomic<std::size_t> done_ = 0;
};

/// That of the current session.
Progress& progress();

/// Asks all work of this process to end at once, as if its time were up. A signal handler may call
/// it.
void interrupt();
/// Whether work must end: after that call, a cancellation, or the session's deadline.
bool is_interrupted();
/// Whether it must end for another reason than the deadline.
bool is_cancelled();
/// Which of them it was, as the reason for an `unknown`.
const char* why_interrupted();

}  // namespace railproof
