#include "lsp/places.h"

#include <fmt/core.h>

#include <cctype>
#include <filesystem>

namespace railproof::lsp {
namespace {

std::size_t bytes_in_character(char first) {
  const auto lead = static_cast<unsigned char>(first);
  return lead < 0xC0 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
}

std::size_t utf16_units(char first) { return bytes_in_character(first) == 4 ? 2 : 1; }
std::size_t characters(char /*first*/) { return 1; }

std::size_t advanced(const std::string& text, std::size_t offset, std::size_t count,
                     std::size_t (*weight)(char)) {
  for (std::size_t passed = 0; passed < count && offset < text.size() && text[offset] != '\n';) {
    passed += weight(text[offset]);
    offset += bytes_in_character(text[offset]);
  }
  return std::min(offset, text.size());
}

std::size_t start_of_line(const Source& source, std::size_t line) {
  return line < source.lines.size() ? source.lines[line] : source.text.size();
}

Json position_of(const SourcePtr& source, std::size_t offset) {
  const std::size_t line = Span{source, offset}.line() - 1;
  std::size_t column = 0;
  for (std::size_t at = source->lines[line]; at < offset;
       at += bytes_in_character(source->text[at]))
    column += utf16_units(source->text[at]);
  return {{"line", line}, {"character", column}};
}

bool is_hex(char c) { return std::isxdigit(static_cast<unsigned char>(c)) != 0; }

}  // namespace

std::string path_of(const std::string& uri) {
  if (!uri.starts_with("file://")) return uri;
  std::string path;
  for (std::size_t i = uri.find('/', std::string_view("file://").size()); i < uri.size(); ++i) {
    const bool is_escape =
        uri[i] == '%' && i + 2 < uri.size() && is_hex(uri[i + 1]) && is_hex(uri[i + 2]);
    path += is_escape ? static_cast<char>(std::stoi(uri.substr(i + 1, 2), nullptr, 16)) : uri[i];
    if (is_escape) i += 2;
  }
  return path;
}

std::string uri_of(const std::string& path) {
  std::string uri = "file://";
  std::error_code ignored;
  for (const char c : std::filesystem::weakly_canonical(path, ignored).string()) {
    const auto byte = static_cast<unsigned char>(c);
    const bool is_plain = (byte < 0x80 && std::isalnum(byte) != 0) ||
                          std::string_view("/-._~").find(c) != std::string_view::npos;
    uri += is_plain ? std::string(1, c) : fmt::format("%{:02X}", byte);
  }
  return uri;
}

std::size_t offset_of(const Source& source, const Json& position) {
  return advanced(source.text, start_of_line(source, position.at("line")), position.at("character"),
                  utf16_units);
}

Json range_of(const Span& span) {
  return {{"start", position_of(span.source, span.begin)},
          {"end", position_of(span.source, span.end)}};
}

Span span_at(const SourcePtr& source, std::size_t line, std::size_t column, std::size_t width) {
  const std::size_t start = start_of_line(*source, std::max<std::size_t>(line, 1) - 1);
  const std::size_t begin =
      advanced(source->text, start, std::max<std::size_t>(column, 1) - 1, characters);
  return {source, begin, advanced(source->text, begin, width, characters)};
}

}  // namespace railproof::lsp
