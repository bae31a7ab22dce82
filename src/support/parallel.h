#pragma once

#include <cstddef>
#include <functional>

namespace railproof {

/// Runs `task(0)` to `task(count - 1)` on up to `jobs` threads, and rethrows the first exception.
void parallel_for(std::size_t count, unsigned jobs, const std::function<void(std::size_t)>& task);

}  // namespace railproof
