#pragma once

#include <atomic>
#include <cstddef>

namespace railproof {

/// Counts pieces of work for a display to read. Any thread may use it.
class Progress {
 public:
  void expect(std::size_t pieces) { expected_ += pieces; }
  void advance() { ++done_; }
  std::size_t expected() const { return expected_; }
  std::size_t done() const { return done_; }

 private:
  std::atomic<std::size_t> expected_ = 0;
  std::atomic<std::size_t> done_ = 0;
};

/// That of this process.
Progress& progress();

/// Asks all work to end at once, as if its time were up. A signal handler may call it.
void interrupt(bool on = true);
bool is_interrupted();

}  // namespace railproof
