#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace railproof {

/// An input's name and its text, as UTF-8 with "\n" line ends.
struct Source {
  std::string name;
  std::string text;
  /// The offset of each line.
  std::vector<std::size_t> lines;
};
using SourcePtr = std::shared_ptr<const Source>;

SourcePtr make_source(std::string name, std::string text);

/// A range of bytes in a source. A default span points nowhere.
struct Span {
  SourcePtr source;
  std::size_t begin = 0;
  std::size_t end = 0;

  std::string file() const { return source ? source->name : ""; }
  /// From 1.
  std::size_t line() const;
  /// From 1, in characters.
  std::size_t column() const;
  std::string_view text() const;
  /// The text, and the rest of its first and last line.
  std::string_view whole_lines() const;
  /// "file:line:column".
  std::string position() const;
  /// The span's first line with a caret under it.
  std::string excerpt() const;
};

/// The number of characters in UTF-8 text.
std::size_t character_count(std::string_view text);

}  // namespace railproof
