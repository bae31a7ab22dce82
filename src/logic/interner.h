#pragma once

#include <array>
#include <cstddef>
#include <mutex>
#include <unordered_set>

#include "support/session.h"

namespace railproof {

/// The one stored copy of `data`, which lives as long as the session, so that handles compare by
/// address. `Data` has a member `hash` and an equality. Safe to call from any thread.
template <class Data>
const Data* intern(Data data) {
  struct Hash {
    std::size_t operator()(const Data& item) const noexcept { return item.hash; }
  };
  struct Shard {
    std::mutex mutex;
    std::unordered_set<Data, Hash> items;
  };
  auto& shards = Session::current().part<std::array<Shard, 16>>();
  Shard& shard = shards[(data.hash >> 8U) % shards.size()];
  const std::scoped_lock lock(shard.mutex);
  return &*shard.items.insert(std::move(data)).first;
}

}  // namespace railproof
