#include "solver/context.h"

#include <fmt/core.h>

#include <algorithm>

#include "solver/z3_session.h"
#include "support/progress.h"

namespace railproof {
namespace {

constexpr double longest_wait_seconds = 30.0 * 24 * 60 * 60;

}  // namespace

std::string to_string(Answer answer) {
  if (answer == Answer::Unknown) return "unknown";
  return answer == Answer::Sat ? "sat" : "unsat";
}

Context::Context() { stop_after(longest_wait_seconds); }

Context::~Context() = default;

Z3Session& Context::z3() {
  if (!z3_) z3_ = std::make_unique<Z3Session>();
  return *z3_;
}

void Context::stop_after(double seconds) {
  const std::chrono::duration<double> wait(std::min(seconds, longest_wait_seconds));
  deadline_ = std::chrono::steady_clock::now() +
              std::chrono::duration_cast<std::chrono::steady_clock::duration>(wait);
}

std::chrono::milliseconds Context::time_left() const {
  if (is_interrupted()) return {};
  return std::chrono::ceil<std::chrono::milliseconds>(deadline_ - std::chrono::steady_clock::now());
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
