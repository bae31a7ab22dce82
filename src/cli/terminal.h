#pragma once

#include <mutex>
#include <thread>

#include "engine/result.h"

namespace railproof {

/// Whether NO_COLOR and TERM allow it.
bool wants_colour();

/// The first Ctrl-C ends the work, so that what is settled can be reported. A second ends the
/// program.
void catch_interrupts();

/// While it lives, it shows on standard error how work that takes over a second is going: each
/// verdict as it is settled, and on a terminal the queries answered in the current session.
class ProgressLine {
 public:
  ProgressLine();

 private:
  std::jthread painter_;
};

void announce_verdict(const std::string& input, const Finding& finding);
/// Clears that line, and keeps it away while the lock is held. The verdicts on the `finished` input
/// are no longer announced.
std::unique_lock<std::mutex> pause_progress(const std::string& finished = "");

}  // namespace railproof
