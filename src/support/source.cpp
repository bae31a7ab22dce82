#include "support/source.h"

#include <fmt/core.h>

#include <algorithm>

namespace railproof {
namespace {

constexpr std::size_t excerpt_reach = 100;

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

std::size_t line_start(const std::string& text, std::size_t offset) {
  return offset == 0 ? 0 : text.rfind('\n', offset - 1) + 1;  // npos + 1 is 0
}

}  // namespace

SourcePtr make_source(std::string name, std::string text) {
  std::vector<std::size_t> lines{0};
  for (std::size_t at = text.find('\n'); at != std::string::npos; at = text.find('\n', at + 1))
    lines.push_back(at + 1);
  return std::make_shared<const Source>(Source{std::move(name), std::move(text), std::move(lines)});
}

std::size_t character_count(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, continues_character));
}

std::size_t Span::line() const {
  if (!source) return 0;
  return static_cast<std::size_t>(std::ranges::upper_bound(source->lines, begin) -
                                  source->lines.begin());
}

std::size_t Span::column() const {
  if (!source) return 0;
  const std::size_t start = line_start(source->text, begin);
  return 1 + character_count(std::string_view(source->text).substr(start, begin - start));
}

std::string_view Span::text() const {
  return source ? std::string_view(source->text).substr(begin, end - begin) : std::string_view();
}

std::string_view Span::whole_lines() const {
  if (!source) return {};
  const std::size_t first = line_start(source->text, begin);
  return std::string_view(source->text).substr(first, source->text.find('\n', end) - first);
}

std::string Span::position() const { return fmt::format("{}:{}:{}", file(), line(), column()); }

std::string Span::excerpt() const {
  if (!source) return "";
  const std::string& all = source->text;
  std::size_t first = std::max(line_start(all, begin), begin - std::min(begin, excerpt_reach));
  std::size_t last = std::min({all.find('\n', begin), all.size(), begin + excerpt_reach});
  while (first < begin && continues_character(all[first])) ++first;
  while (last < all.size() && continues_character(all[last])) ++last;

  std::string shown = all.substr(first, last - first);
  std::ranges::replace_if(
      shown, [](unsigned char byte) { return byte < ' '; }, ' ');
  const std::size_t indent = character_count(shown.substr(0, begin - first));
  const std::size_t width = character_count(shown.substr(begin - first, end - begin));
  return fmt::format("  {}\n  {}^{}\n", shown, std::string(indent, ' '),
                     std::string(std::max<std::size_t>(width, 1) - 1, '~'));
}

}  // namespace railproof
