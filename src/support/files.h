#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/source.h"

namespace railproof {

struct FileDigest {
  std::string path;
  std::string sha256;
};

/// While it lives, it notes each file that this thread reads.
class FileLog {
 public:
  FileLog();
  FileLog(const FileLog&) = delete;
  FileLog& operator=(const FileLog&) = delete;
  ~FileLog();

  const std::vector<FileDigest>& files() const { return *files_; }

 private:
  std::unique_ptr<std::vector<FileDigest>> files_;
  std::vector<FileDigest>* outer_;
};

/// In hexadecimal.
std::string sha256(std::string_view bytes);

/// Throws `InputError` beyond the limit on an input's size.
void check_input_size(const std::string& name, std::size_t bytes);
/// Throws `InputError`.
std::string read_file(const std::filesystem::path& path);
/// For what is no input: empty if it cannot be read.
std::optional<std::string> read_own_file(const std::filesystem::path& path);
std::string digest_of_this_program();
/// A part of a file's name that stays within its folder, whatever the text.
std::string as_file_name(std::string text);
/// Reads a text file in any encoding that `decode_text` knows. Throws `InputError`.
SourcePtr read_source(const std::filesystem::path& path);

/// Throws `InputError` if `path` exists and does not start with `signature`, the mark of a file
/// that railproof wrote.
void refuse_foreign_file(const std::filesystem::path& path, std::string_view signature);

/// Writes the whole file or nothing, creating its folder. Throws `InputError`.
void write_file(const std::filesystem::path& path, std::string_view content);

struct OutputFile {
  /// Within the folder that it goes to.
  std::string name;
  std::string content;
};

/// For files that users go on to edit. It writes all or none, and throws `InputError` if one exists
/// with other content.
void write_new_files(const std::filesystem::path& folder, const std::vector<OutputFile>& files);

}  // namespace railproof
