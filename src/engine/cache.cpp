#include "engine/cache.h"

#include "engine/decider.h"
#include "logic/evaluator.h"
#include "support/diagnostic.h"
#include "support/files.h"

namespace railproof {
namespace {

std::string key_for(const Query& query) {
  static const std::string tool = digest_of_this_program() + solver_version();
  WireWriter wire;
  write_query(wire, query);
  return sha256(tool + wire.take_message());
}

}  // namespace

CacheEntry::CacheEntry(const std::filesystem::path& folder, const Query& query)
    : query_(query), key_(key_for(query)), path_(folder / key_.substr(0, 2) / key_.substr(2)) {}

std::optional<Reply> CacheEntry::load() const {
  const std::optional<std::string> bytes = read_own_file(path_);
  if (!bytes || bytes->size() < key_.size()) return std::nullopt;
  const std::string message = bytes->substr(key_.size());
  if (!bytes->starts_with(sha256(key_ + message))) return std::nullopt;
  WireReader wire(message);
  Reply reply = read_reply(wire);
  if (reply.model && !is_model(*reply.model, formulas_of(query_.problem))) return std::nullopt;
  reply.is_cached = true;
  return reply;
}

void CacheEntry::store(const Reply& reply) const {
  if (reply.answer == Answer::Unknown) return;
  WireWriter wire;
  write_reply(wire, reply);
  const std::string message = wire.take_message();
  try {
    write_file(path_, sha256(key_ + message) + message);
  } catch (const InputError&) {
    return;
  }
}

}  // namespace railproof
