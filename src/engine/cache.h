#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace railproof {

/// Where the answer to one request is kept. Its name is a hash of the request, the program that
/// answers it and the solver's version.
class CacheEntry {
 public:
  CacheEntry(const std::filesystem::path& folder, const std::string& request);

  /// Empty if it is missing or damaged.
  std::optional<std::string> load() const;
  /// A failure to write costs only the entry.
  void store(const std::string& answer) const;

 private:
  std::string key_;
  std::filesystem::path path_;
};

}  // namespace railproof
