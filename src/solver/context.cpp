#include "solver/context.h"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>

#include "solver/z3_session.h"
#include "support/progress.h"
#include "support/session.h"

namespace railproof {

std::string to_string(Answer answer) {
  if (answer == Answer::Unknown) return "unknown";
  return answer == Answer::Sat ? "sat" : "unsat";
}

Context::Context() {
  static std::atomic<std::size_t> made = 0;
  serial_number_ = made++;
}

Context::~Context() = default;

Z3Session& Context::z3() {
  if (!z3_) z3_ = std::make_unique<Z3Session>();
  return *z3_;
}

void Allowance::stop_after(double seconds) {
  deadline_ = std::min(time_after(seconds), Session::current().deadline());
}

std::chrono::milliseconds Allowance::time_left() const {
  if (is_interrupted()) return {};
  return std::chrono::ceil<std::chrono::milliseconds>(deadline_ - std::chrono::steady_clock::now());
}

void Allowance::charge(Work work) {
  work_done_ += work;
  fraction_ += static_cast<double>(work) / effort_;
  const auto whole = static_cast<Work>(fraction_);
  fraction_ -= static_cast<double>(whole);
  work_left_ -= whole;
}

Budget at_effort(Work budget) {
  return static_cast<Budget>(
      std::clamp<double>(static_cast<double>(budget) * Session::current().effort(), 1,
                         std::numeric_limits<Budget>::max()));
}

std::string solver_version() {
  unsigned major = 0;
  unsigned minor = 0;
  unsigned patch = 0;
  unsigned revision = 0;
  Z3_get_version(&major, &minor, &patch, &revision);
  return fmt::format("Z3 {}.{}.{}", major, minor, patch);
}

}  // namespace railproof
