#include "support/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cctype>
#include <utility>

#include "support/encoding.h"
#include "support/source.h"

namespace railproof {

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) {
    if (&part != parts.data()) text += separator;
    text += part;
  }
  return text;
}

std::string in_prose(const std::vector<std::string>& parts) {
  if (parts.size() < 2) return join(parts, "");
  return join({parts.begin(), parts.end() - 1}, ", ") + " and " + parts.back();
}

std::string counted(std::size_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

std::vector<std::string> split(std::string_view text, std::string_view separators) {
  std::vector<std::string> pieces;
  for (std::size_t begin = text.find_first_not_of(separators); begin != std::string_view::npos;) {
    const std::size_t end = text.find_first_of(separators, begin);
    pieces.emplace_back(text.substr(begin, end - begin));
    begin = text.find_first_not_of(separators, end);
  }
  return pieces;
}

std::string replaced_all(std::string_view text, std::string_view old,
                         std::string_view replacement) {
  std::string result;
  for (std::size_t at = text.find(old); at != std::string_view::npos; at = text.find(old)) {
    result.append(text.substr(0, at)).append(replacement);
    text.remove_prefix(at + old.size());
  }
  return result.append(text);
}

std::string wrapped(const std::vector<std::string>& items, std::string_view indent) {
  constexpr std::size_t line_width = 96;
  std::string text;
  std::string line;
  for (const std::string& item : items) {
    if (!line.empty() && character_count(line + item) > line_width)
      text.append(indent).append(std::exchange(line, "")).append(",\n");
    line += (line.empty() ? "" : ", ") + printable(item);
  }
  return line.empty() ? text : text.append(indent).append(line).append("\n");
}

std::string printable(std::string_view text, std::string_view kept) {
  constexpr std::array<std::pair<char32_t, char32_t>, 6> unprintable{{{0, 0x1F},
                                                                      {0x7F, 0x9F},
                                                                      {0x200E, 0x200F},
                                                                      {0x2028, 0x202E},
                                                                      {0x2066, 0x2069},
                                                                      {0xFFFE, 0xFFFF}}};
  const std::string valid = as_valid_utf8(std::string(text));
  std::string result;
  for (std::size_t at = 0; at < valid.size();) {
    const auto lead = static_cast<unsigned char>(valid[at]);
    const auto length = static_cast<std::size_t>(std::max(std::countl_one(lead), 1));
    char32_t code = length == 1 ? lead : lead & (0xFFU >> (length + 1));
    for (std::size_t i = 1; i < length; ++i) code = code << 6U | (valid[at + i] & 0x3F);
    const auto has_it = [&](const auto& range) {
      return range.first <= code && code <= range.second;
    };
    if (std::ranges::none_of(unprintable, has_it) || kept.find(valid[at]) != std::string::npos) {
      result.append(valid, at, length);
    } else {
      result += code == '\n' ? "\\n" : fmt::format("\\u{{{:x}}}", static_cast<unsigned>(code));
    }
    at += length;
  }
  return result;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& byte : lower) byte = static_cast<char>(std::tolower(static_cast<unsigned char>(byte)));
  return lower;
}

std::string single_spaced(std::string_view text) {
  std::string line;
  bool gap = false;
  for (const char byte : text) {
    if (std::isspace(static_cast<unsigned char>(byte)) != 0) {
      gap = !line.empty();
      continue;
    }
    if (gap) line += ' ';
    line += byte;
    gap = false;
  }
  return line;
}

std::string aligned(std::vector<std::vector<std::string>> rows, std::string_view indent) {
  std::vector<std::size_t> widths;
  for (auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) {
      row[i] = printable(row[i]);
      widths[i] = std::max(widths[i], character_count(row[i]));
    }
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line(indent);
    for (std::size_t i = 0; i < row.size(); ++i) {
      line += row[i] + std::string(widths[i] - character_count(row[i]) + 2, ' ');
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

}  // namespace railproof
