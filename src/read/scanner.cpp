#include "read/scanner.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "support/collections.h"
#include "support/text.h"

namespace railproof {
namespace {

constexpr std::size_t longest_quoted_token = 40;

bool is_digit(char c) { return c >= '0' && c <= '9'; }

std::size_t character_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0xC0) return 1;
  return std::min<std::size_t>(text.size(), lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4);
}

// Beyond ASCII: the Latin, Greek and Cyrillic letters, and the East Asian scripts.
bool starts_with_letter(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return std::isalpha(lead) != 0 || lead == '_';
  if (text.starts_with("×") || text.starts_with("÷")) return false;
  return (lead >= 0xC3 && lead <= 0xD4) || (lead >= 0xE4 && lead <= 0xED);
}

std::size_t name_length(std::string_view text) {
  std::size_t length = 0;
  while (length < text.size() &&
         (is_digit(text[length]) || starts_with_letter(text.substr(length)))) {
    length += character_length(text.substr(length));
  }
  return length;
}

std::size_t number_length(std::string_view text) {
  const auto digits_end = [&](std::size_t from) {
    return std::min(text.find_first_not_of("0123456789", from), text.size());
  };
  const std::size_t whole = digits_end(0);
  const bool has_fraction =
      whole + 1 < text.size() && text[whole] == '.' && is_digit(text[whole + 1]);
  return has_fraction ? digits_end(whole + 1) : whole;
}

bool ends_in_number(std::string_view text) {
  const std::size_t before = text.find_last_not_of("0123456789");
  return before + 1 < text.size() &&
         (before == std::string_view::npos || !starts_with_letter(text.substr(before)));
}

}  // namespace

Scanner::Scanner(SourcePtr source, const Lexicon& lexicon)
    : source_(std::move(source)), lexicon_(lexicon) {}

Span Scanner::span(Position from, Position to) const {
  return {source_, static_cast<std::size_t>(from - begin()),
          static_cast<std::size_t>(to - begin())};
}

Scanner::Position Scanner::skip(Position at) const {
  for (;;) {
    const std::string_view rest(at, end());
    if (!rest.empty() && std::isspace(static_cast<unsigned char>(rest[0])) != 0) {
      ++at;
    } else if (!lexicon_.line_comment.empty() && rest.starts_with(lexicon_.line_comment)) {
      at += std::min(rest.find('\n'), rest.size());
    } else if (lexicon_.has_block_comments && rest.starts_with("/*")) {
      const std::size_t close = rest.find("*/", 2);
      if (close == std::string_view::npos)
        throw InputError(span(at, at + 2), "this comment is never closed");
      at += close + 2;
    } else {
      return at;
    }
  }
}

Token Scanner::token_at(Position at) const {
  const std::string_view rest(at, end());
  const auto token = [&](Token::Kind kind, std::size_t length) {
    return Token{kind, rest.substr(0, length), at, at + length};
  };
  if (rest.empty()) return token(Token::Kind::End, 0);
  if (lexicon_.name_length != nullptr) {
    const std::size_t length = lexicon_.name_length(rest);
    return length > 0 ? token(Token::Kind::Name, length) : symbol_at(at);
  }
  if (starts_with_letter(rest)) return token(Token::Kind::Name, name_length(rest));
  if (is_digit(rest[0])) return token(Token::Kind::Number, number_length(rest));
  if (rest[0] != '"') return symbol_at(at);
  std::size_t close = rest.find('"', 1);
  while (lexicon_.has_escaped_quotes && close != std::string_view::npos && rest[close - 1] == '\\')
    close = rest.find('"', close + 1);
  if (close == std::string_view::npos)
    throw InputError(span(at, at + 1), "this quote is never closed");
  return {Token::Kind::Quoted, rest.substr(1, close - 1), at, at + close + 1};
}

Token Scanner::symbol_at(Position at) const {
  const std::string_view rest(at, end());
  std::string_view written = rest.substr(0, character_length(rest));
  for (const std::string_view symbol : lexicon_.long_symbols) {
    if (symbol.size() > written.size() && rest.starts_with(symbol)) written = symbol;
  }
  std::string_view word = written;
  for (const auto& [spelling, plain] : lexicon_.spellings) {
    if (spelling == written) word = plain;
  }
  return {Token::Kind::Symbol, word, at, at + written.size()};
}

Token Scanner::next(Position at) {
  if (at != last_asked_) last_token_ = token_at(skip(at));
  last_asked_ = at;
  return last_token_;
}

bool Scanner::take(std::string_view word, Position& at) {
  const Token token = next(at);
  if (!token.is_word() || token.text != word) return false;
  at = token.end;
  return true;
}

bool Scanner::is_reserved(std::string_view name) const { return contains(lexicon_.reserved, name); }

Scanner::Level::Level(Scanner& scanner, Position at) : scanner_(scanner) {
  if (scanner.depth_ == nesting_limit) {
    const Token token = scanner.next(at);
    throw InputError(scanner.span(token.begin, token.end),
                     fmt::format("nested more than {} deep", nesting_limit));
  }
  ++scanner.depth_;
}

InputError Scanner::expected(const std::string& what, Position at) {
  const Token found = next(at);
  if (found.kind == Token::Kind::End)
    return {span(at, at), fmt::format("expected {}, but the text ends here", what)};
  const std::string_view text(found.begin, found.end);
  const bool is_name = found.kind == Token::Kind::Name;
  const bool is_keyword = is_name && is_reserved(text);
  const std::vector<std::string> keywords(lexicon_.introducers.begin(), lexicon_.introducers.end());
  const Span where = span(found.begin, found.end);
  const bool starts_line = single_spaced(where.whole_lines()).starts_with(text);
  std::string hint = is_name && !is_keyword && starts_line ? spelling_hint(text, keywords) : "";
  if (is_name && !is_keyword && !starts_line && !lexicon_.advice_after_number.empty() &&
      ends_in_number({begin(), at}))
    hint = fmt::format("; {}", lexicon_.advice_after_number);
  for (const auto& [word, advice] : lexicon_.advice) {
    if (word == text) hint = fmt::format("; {}", advice);
  }
  return {where, fmt::format("expected {}, found {}'{}'{}", what, is_keyword ? "the keyword " : "",
                             text.size() > longest_quoted_token ? "..." : text, hint)};
}

}  // namespace railproof
