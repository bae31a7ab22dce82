#include "support/parallel.h"

#include <algorithm>
#include <atomic>
#include <future>
#include <vector>

namespace railproof {

void parallel_for(std::size_t count, unsigned jobs, const std::function<void(std::size_t)>& task,
                  const std::atomic<bool>* stop) {
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    while (stop == nullptr || !*stop) {
      const std::size_t i = next++;
      if (i >= count) return;
      task(i);
    }
  };
  std::vector<std::future<void>> workers;
  for (std::size_t i = 1; i < std::min<std::size_t>(jobs, count); ++i) {
    workers.push_back(std::async(std::launch::async, work));
  }
  work();
  for (auto& worker : workers) worker.get();
}

}  // namespace railproof
