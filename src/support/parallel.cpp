#include "support/parallel.h"

#include <atomic>
#include <future>
#include <vector>

#include "support/session.h"
#include "support/statistics.h"

namespace railproof {
namespace {

/// Of a whole session, so that loops inside each other share the jobs.
struct ThreadsAtWork {
  std::atomic<int> count = 1;
};

/// While it lives, the count differs by this.
struct CountChange {
  explicit CountChange(int amount) : change(amount) { count += change; }
  CountChange(const CountChange&) = delete;
  CountChange& operator=(const CountChange&) = delete;
  ~CountChange() { count -= change; }
  std::atomic<int>& count = Session::current().part<ThreadsAtWork>().count;
  int change;
};

class Loop {
 public:
  Loop(std::size_t count, unsigned jobs, const std::function<void(std::size_t)>& task,
       const std::atomic<bool>* stop)
      : count_(count), jobs_(static_cast<int>(jobs)), task_(task), stop_(stop) {}

  // Before each task it hires a helper, if a job has come free.
  void work() {
    std::vector<std::future<void>> helpers;
    for (std::size_t i = 0; (stop_ == nullptr || !*stop_) && (i = next_++) < count_;) {
      if (i + 1 < count_ && session_.part<ThreadsAtWork>().count < jobs_) {
        helpers.push_back(std::async(std::launch::async,
                                     [this, job = std::make_unique<CountChange>(1)]() mutable {
                                       const Session::Scope scope(session_);
                                       const Phase phase(phase_, false);
                                       const auto held = std::move(job);
                                       work();
                                     }));
      }
      task_(i);
    }
    const CountChange idle(helpers.empty() ? 0 : -1);
    for (std::future<void>& helper : helpers) helper.get();
  }

 private:
  Session& session_ = Session::current();
  const char* phase_ = Phase::current();
  std::size_t count_;
  int jobs_;
  const std::function<void(std::size_t)>& task_;
  const std::atomic<bool>* stop_;
  std::atomic<std::size_t> next_ = 0;
};

}  // namespace

void parallel_for(std::size_t count, unsigned jobs, const std::function<void(std::size_t)>& task,
                  const std::atomic<bool>* stop) {
  Loop(count, jobs, task, stop).work();
}

}  // namespace railproof
