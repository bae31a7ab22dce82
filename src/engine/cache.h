#pragma once

#include <filesystem>
#include <optional>

#include "engine/queries.h"

namespace railproof {

/// Where the answer to one query is kept. Its name is a hash of the query, this very program and
/// the solver's version.
class CacheEntry {
 public:
  CacheEntry(const std::filesystem::path& folder, const Query& query);

  /// Empty if it is missing or damaged.
  std::optional<Reply> load() const;
  /// Only what is decided is kept. A failure to write costs only the entry.
  void store(const Reply& reply) const;

 private:
  const Query& query_;
  std::string key_;
  std::filesystem::path path_;
};

}  // namespace railproof
