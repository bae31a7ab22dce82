#include "engine/cache.h"

#include "solver/context.h"
#include "support/diagnostic.h"
#include "support/files.h"

namespace railproof {
namespace {

std::string key_for(const std::string& request) {
  static const std::string tool = digest_of_this_program() + solver_version();
  return sha256(tool + request);
}

}  // namespace

CacheEntry::CacheEntry(const std::filesystem::path& folder, const std::string& request)
    : key_(key_for(request)), path_(folder / key_.substr(0, 2) / key_.substr(2)) {}

std::optional<std::string> CacheEntry::load() const {
  const std::optional<std::string> bytes = read_own_file(path_);
  if (!bytes || bytes->size() < key_.size()) return std::nullopt;
  std::string answer = bytes->substr(key_.size());
  if (!bytes->starts_with(sha256(key_ + answer))) return std::nullopt;
  return answer;
}

void CacheEntry::store(const std::string& answer) const {
  try {
    write_file(path_, sha256(key_ + answer) + answer);
  } catch (const InputError&) {
    return;
  }
}

}  // namespace railproof
