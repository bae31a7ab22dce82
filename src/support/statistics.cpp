#include "support/statistics.h"

#include <algorithm>
#include <utility>

#include "support/session.h"

namespace railproof {
namespace {

struct Ledger {
  std::mutex mutex;
  std::vector<PhaseCost> costs;
};

thread_local Phase* phase_of_thread = nullptr;

void book(const PhaseCost& more) {
  auto& [mutex, costs] = Session::current().part<Ledger>();
  const std::scoped_lock lock(mutex);
  auto cost = std::ranges::find(costs, more.name, &PhaseCost::name);
  if (cost == costs.end()) cost = costs.insert(cost, {more.name});
  cost->seconds += more.seconds;
  cost->queries += more.queries;
  cost->cached += more.cached;
  cost->work += more.work;
}

}  // namespace

Phase::Phase(const char* name) : Phase(name, true) { book({name}); }

Phase::Phase(const char* name, bool is_timed)
    : name_(name), is_timed_(is_timed), outer_(std::exchange(phase_of_thread, this)) {}

Phase::~Phase() {
  const auto elapsed = std::chrono::steady_clock::now() - start_;
  if (is_timed_) book({name_, std::chrono::duration<double>(elapsed - inside_).count()});
  if (outer_ != nullptr) outer_->inside_ += elapsed;
  phase_of_thread = outer_;
}

const char* Phase::current() {
  return phase_of_thread == nullptr ? "other" : phase_of_thread->name_;
}

void Phase::count_query(bool is_cached, std::int64_t work) {
  book({current(), 0, 1, is_cached ? 1U : 0U, work});
}

void Phase::count_work(std::int64_t work) { book({current(), 0, 0, 0, work}); }

std::vector<PhaseCost> Phase::costs() {
  auto& [mutex, costs] = Session::current().part<Ledger>();
  const std::scoped_lock lock(mutex);
  return costs;
}

}  // namespace railproof
