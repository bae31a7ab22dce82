#include "support/files.h"

#include <fmt/core.h>
#include <sha2.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>
#include <system_error>
#include <utility>

#include "support/diagnostic.h"
#include "support/encoding.h"
#include "support/installation.h"

namespace railproof {
namespace {

constexpr std::size_t largest_input_megabytes = 64;

thread_local std::vector<FileDigest>* logged_files = nullptr;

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

FileLog::FileLog()
    : files_(std::make_unique<std::vector<FileDigest>>()),
      outer_(std::exchange(logged_files, files_.get())) {}

FileLog::~FileLog() { logged_files = outer_; }

std::string sha256(std::string_view bytes) {
  std::array<char, SHA256_DIGEST_STRING_LENGTH> digest{};
  return SHA256Data(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(),
                    digest.data());
}

void check_input_size(const std::string& name, std::size_t bytes) {
  if (bytes > largest_input_megabytes << 20U)
    throw InputError(name, fmt::format("larger than the limit of {} MB", largest_input_megabytes));
}

std::string read_file(const std::filesystem::path& path) {
  std::string bytes = read_bytes(path, largest_input_megabytes << 20U);
  check_input_size(path.string(), bytes.size());
  const auto is_this = [&](const FileDigest& file) { return file.path == path.string(); };
  if (logged_files != nullptr && std::ranges::none_of(*logged_files, is_this))
    logged_files->push_back({path.string(), sha256(bytes)});
  return bytes;
}

std::optional<std::string> read_own_file(const std::filesystem::path& path) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return std::nullopt;
  try {
    return read_bytes(path, largest_input_megabytes << 20U);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::string digest_of_this_program() {
  return sha256(read_bytes(worker_program(), std::string::npos));
}

std::string as_file_name(std::string text) {
  constexpr std::size_t longest = 150;
  std::ranges::replace(text, '/', '.');
  std::ranges::replace_if(
      text, [](unsigned char c) { return std::isalnum(c) == 0 && c != '.' && c != '-'; }, '_');
  if (text.empty() || text[0] == '.' || text[0] == '-') text.insert(0, "_");
  return text.substr(0, longest);
}

SourcePtr read_source(const std::filesystem::path& path) {
  return make_source(path.string(), decode_text(read_file(path), path.string()));
}

void write_new_files(const std::filesystem::path& folder, const std::vector<OutputFile>& files) {
  std::error_code ignored;
  std::vector<const OutputFile*> missing;
  for (const OutputFile& file : files) {
    if (!std::filesystem::exists(folder / file.name, ignored)) {
      missing.push_back(&file);
    } else if (read_bytes(folder / file.name, file.content.size()) != file.content) {
      throw InputError((folder / file.name).string(),
                       "exists with other content; move it away, or choose another folder");
    }
  }
  try {
    for (const OutputFile* file : missing) write_file(folder / file->name, file->content);
  } catch (const InputError&) {
    for (const OutputFile* file : missing) std::filesystem::remove(folder / file->name, ignored);
    throw;
  }
}

void refuse_foreign_file(const std::filesystem::path& path, std::string_view signature) {
  std::error_code ignored;
  if (!std::filesystem::exists(path, ignored)) return;
  // An empty file, as from mktemp, has nothing to lose.
  const bool is_file = std::filesystem::is_regular_file(path, ignored);
  if (is_file && (std::filesystem::is_empty(path, ignored) ||
                  read_bytes(path, signature.size()).starts_with(signature)))
    return;
  throw InputError(path.string(), "exists and was not written by railproof; move it away first");
}

void write_file(const std::filesystem::path& path, std::string_view content) {
  std::error_code error;
  if (path.has_parent_path()) std::filesystem::create_directories(path.parent_path(), error);
  if (error) throw InputError(path.string(), "cannot write: " + error.message());

  const std::filesystem::path draft = fmt::format("{}.{}.part", path.string(), gettid());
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
