#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "support/source.h"

namespace railproof {

/// Reads a text file in any encoding that `decode_text` knows. Throws `InputError`.
SourcePtr read_source(const std::filesystem::path& path);

/// Throws `InputError` if `path` exists and does not start with `signature`, the mark of a file
/// that railproof wrote.
void refuse_foreign_file(const std::filesystem::path& path, std::string_view signature);

/// Writes the whole file or nothing, creating its folder. Throws `InputError`.
void write_file(const std::filesystem::path& path, std::string_view content);

}  // namespace railproof
