#include "support/progress.h"

#include "support/session.h"

namespace railproof {
namespace {

std::atomic<bool> interruption = false;

}  // namespace

void Progress::advance() {
  const std::scoped_lock lock(mutex_);
  ++done_;
  if (listener_) listener_(done_, expected_);
}

Progress& progress() { return Session::current().part<Progress>(); }

void interrupt() { interruption = true; }
bool is_cancelled() { return interruption || Session::current().is_cancelled(); }
bool is_interrupted() { return is_cancelled() || Session::current().is_past_deadline(); }

const char* why_interrupted() {
  return is_cancelled() ? "it was interrupted" : "the --deadline was reached";
}

}  // namespace railproof
