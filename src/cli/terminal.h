#pragma once

#include <mutex>
#include <thread>

namespace railproof {

/// Whether NO_COLOR and TERM allow it.
bool wants_colour();

/// The first Ctrl-C ends the work, so that what is settled can be reported. A second ends the
/// program.
void catch_interrupts();

/// While it lives, it shows the progress of long work on standard error, if that is a terminal.
class ProgressLine {
 public:
  ProgressLine();

 private:
  std::jthread painter_;
};

/// Clears that line, and keeps it away while the lock is held.
std::unique_lock<std::mutex> pause_progress();

}  // namespace railproof
