#include "support/parallel.h"

#include <algorithm>
#include <atomic>
#include <future>
#include <vector>

namespace railproof {

void parallel_for(std::size_t count, unsigned jobs, const std::function<void(std::size_t)>& task) {
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t i = next++; i < count; i = next++) task(i);
  };
  std::vector<std::future<void>> workers;
  for (std::size_t i = 1; i < std::min<std::size_t>(jobs, count); ++i) {
    workers.push_back(std::async(std::launch::async, work));
  }
  work();
  for (auto& worker : workers) worker.get();
}

}  // namespace railproof
