#include "support/files.h"

#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <fstream>
#include <system_error>

#include "support/diagnostic.h"
#include "support/encoding.h"

namespace railproof {
namespace {

constexpr std::size_t largest_input_megabytes = 64;

std::string last_system_error() { return std::generic_category().message(errno); }

// Stops soon after `limit` bytes, since the path may be an endless device.
std::string read_bytes(const std::filesystem::path& path, std::size_t limit) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) {
    throw InputError(path.string(), "this is a folder, not a file");
  }
  std::ifstream file(path, std::ios::binary);
  std::string bytes;
  std::array<char, 1U << 14U> block{};
  while (file && bytes.size() <= limit) {
    file.read(block.data(), block.size());
    bytes.append(block.data(), static_cast<std::size_t>(file.gcount()));
  }
  if (!file && !file.eof()) throw InputError(path.string(), "cannot read: " + last_system_error());
  return bytes;
}

}  // namespace

SourcePtr read_source(const std::filesystem::path& path) {
  const std::size_t limit = largest_input_megabytes << 20U;
  std::string bytes = read_bytes(path, limit);
  if (bytes.size() > limit) {
    throw InputError(path.string(),
                     fmt::format("larger than the limit of {} MB", largest_input_megabytes));
  }
  return make_source(path.string(), decode_text(std::move(bytes), path.string()));
}

void refuse_foreign_file(const std::filesystem::path& path, std::string_view signature) {
  std::error_code ignored;
  if (!std::filesystem::exists(path, ignored)) return;
  if (read_bytes(path, signature.size()).starts_with(signature)) return;
  throw InputError(path.string(), "exists and was not written by railproof; move it away first");
}

void write_file(const std::filesystem::path& path, std::string_view content) {
  std::error_code error;
  if (path.has_parent_path()) std::filesystem::create_directories(path.parent_path(), error);
  if (error) throw InputError(path.string(), "cannot write: " + error.message());

  const std::filesystem::path draft = fmt::format("{}.{}.part", path.string(), getpid());
  std::ofstream file(draft, std::ios::binary);
  file << content;
  file.close();
  if (file) std::filesystem::rename(draft, path, error);
  if (file && !error) return;
  const std::string reason = error ? error.message() : last_system_error();
  std::filesystem::remove(draft, error);
  throw InputError(path.string(), "cannot write: " + reason);
}

}  // namespace railproof
