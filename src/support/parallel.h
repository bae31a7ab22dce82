#pragma once

#include <atomic>
#include <cstddef>
#include <functional>

namespace railproof {

/// Runs `task(0)` to `task(count - 1)` on up to `jobs` threads, and rethrows the first exception.
/// Tasks start in order, and none starts once `stop` is set.
void parallel_for(std::size_t count, unsigned jobs, const std::function<void(std::size_t)>& task,
                  const std::atomic<bool>* stop = nullptr);

}  // namespace railproof
