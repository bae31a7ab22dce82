#include "support/session.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace railproof {
namespace {

thread_local Session* session_of_thread = nullptr;

}  // namespace

Session::Scope::Scope(Session& session) : outer_(std::exchange(session_of_thread, &session)) {}
Session::Scope::~Scope() { session_of_thread = outer_; }

Session::Session(Limits limits)
    : limits_(std::move(limits)), deadline_(time_after(limits_.seconds.value_or(HUGE_VAL))) {}

Session& Session::current() {
  if (session_of_thread != nullptr) return *session_of_thread;
  static Session of_program({});
  return of_program;
}

bool Session::is_past_deadline() const {
  return limits_.seconds && std::chrono::steady_clock::now() >= deadline_;
}

std::size_t Session::new_slot() {
  static std::atomic<std::size_t> taken = 0;
  return taken++;
}

std::chrono::steady_clock::time_point time_after(double seconds) {
  constexpr double month = 30.0 * 24 * 60 * 60;
  const std::chrono::duration<double> wait(std::min(seconds, month));
  return std::chrono::steady_clock::now() +
         std::chrono::duration_cast<std::chrono::steady_clock::duration>(wait);
}

}  // namespace railproof
