#include "support/encoding.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

#include "support/diagnostic.h"

namespace railproof {
namespace {

std::optional<std::string> to_utf8(std::string bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(bytes.size() * 3, '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left != 0) return std::nullopt;
  text.resize(text.size() - out_left);
  return text;
}

const char* likely_encoding(std::string_view bytes) {
  if (bytes.starts_with(std::string_view("\xFF\xFE\0\0", 4))) return "UTF-32LE";
  if (bytes.starts_with(std::string_view("\0\0\xFE\xFF", 4))) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[1] == '\0')) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || bytes.starts_with('\0')) return "UTF-16BE";
  return "UTF-8";
}

// Western words hardly ever have four special letters in a row, as Cyrillic and East Asian ones do.
bool looks_like_another_script(std::string_view bytes) {
  constexpr int longest_run = 3;
  int run = 0;
  return std::ranges::any_of(bytes, [&](unsigned char c) {
    return (run = c > 0x7F && c != 0xA0 ? run + 1 : 0) > longest_run;
  });
}

std::string with_plain_spacing(std::string_view text) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 8> replacements{{
      {"\r\n", "\n"},
      {"\r", "\n"},
      {"\u2028", "\n"},  // line separator
      {"\u00A0", " "},   // no-break space
      {"\u202F", " "},   // narrow no-break space
      {"\u2009", " "},   // thin space
      {"\u200B", ""},    // zero-width space
      {"\uFEFF", ""},    // byte-order mark
  }};
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty()) {
    std::pair<std::string_view, std::string_view> step{text.substr(0, 1), text.substr(0, 1)};
    if (text[0] == '\r' || static_cast<unsigned char>(text[0]) > 0x7F) {
      for (const auto& replacement : replacements) {
        if (!text.starts_with(replacement.first)) continue;
        step = replacement;
        break;
      }
    }
    plain += step.second;
    text.remove_prefix(step.first.size());
  }
  return plain;
}

}  // namespace

std::string as_valid_utf8(std::string text) {
  const auto is_beyond_ascii = [](unsigned char c) { return c > 0x7F; };
  if (std::ranges::any_of(text, is_beyond_ascii) && !to_utf8(text, "UTF-8"))
    std::ranges::replace_if(text, is_beyond_ascii, '?');
  return text;
}

std::string decode_text(std::string bytes, const std::string& name) {
  if (bytes.ends_with('\x1A')) bytes.pop_back();  // DOS end-of-file mark
  std::optional<std::string> text = to_utf8(bytes, likely_encoding(bytes));
  if (!text && looks_like_another_script(bytes))
    throw InputError(
        name, "this is not UTF-8, and does not read as Windows-1252 either; save it as UTF-8");
  if (!text) text = to_utf8(std::move(bytes), "WINDOWS-1252");
  if (!text || text->find('\0') != std::string::npos) {
    throw InputError(name, "not a text file in UTF-8, UTF-16 or Windows-1252");
  }
  return with_plain_spacing(*text);
}

}  // namespace railproof
