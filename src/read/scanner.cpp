#include "read/scanner.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <iterator>

#include "support/collections.h"

namespace railproof {
namespace {

using Form = Syntax::Form;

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

/// Precedence climbing over a flat list.
class Climber {
 public:
  Climber(const std::vector<Operator>& operators, std::vector<Syntax> items)
      : operators_(operators), items_(std::move(items)) {}

  Syntax expression(int loosest, std::size_t depth) {
    Syntax left = operand(depth);
    while (next_ < items_.size() && precedence(Operator::Place::Infix) >= loosest) {
      const int level = precedence(Operator::Place::Infix);
      std::vector<Syntax> parts;
      parts.push_back(std::move(left));
      while (next_ < items_.size() && precedence(Operator::Place::Infix) == level) {
        parts.push_back(std::move(items_[next_++]));
        parts.push_back(expression(level + 1, depth + 1));
      }
      left = joined(Form::Chain, std::move(parts));
    }
    return left;
  }

 private:
  Syntax operand(std::size_t depth) {
    if (!items_[next_].is(Form::Word)) return std::move(items_[next_++]);
    if (depth > Scanner::nesting_limit) {
      throw InputError(items_[next_].span,
                       fmt::format("nested more than {} deep", Scanner::nesting_limit));
    }
    const int level = precedence(Operator::Place::Prefix);
    std::vector<Syntax> parts;
    parts.push_back(std::move(items_[next_++]));
    parts.push_back(expression(level, depth + 1));
    return joined(Form::Prefix, std::move(parts));
  }

  int precedence(Operator::Place place) const {
    return std::ranges::find_if(operators_,
                                [&](const Operator& candidate) {
                                  return candidate.place == place &&
                                         candidate.word == items_[next_].text;
                                })
        ->precedence;
  }

  static Syntax joined(Form form, std::vector<Syntax> parts) {
    const Span span = span_over(parts.front(), parts.back());
    return {form, span, "", std::move(parts)};
  }

  const std::vector<Operator>& operators_;
  std::vector<Syntax> items_;
  std::size_t next_ = 0;
};

std::vector<Syntax> take_from(std::vector<Syntax>& stack, std::size_t height) {
  const auto first = stack.begin() + static_cast<std::ptrdiff_t>(height);
  std::vector<Syntax> taken(std::make_move_iterator(first), std::make_move_iterator(stack.end()));
  stack.erase(first, stack.end());
  return taken;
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

Syntax Scanner::token_at(Position at) const {
  const std::string_view rest(at, end());
  const auto token = [&](Form form, std::size_t length) {
    return Syntax{form, span(at, at + length), std::string(rest.substr(0, length))};
  };
  if (rest.empty()) return token(Form::Word, 0);
  if (lexicon_.name_length != nullptr) {
    const std::size_t length = lexicon_.name_length(rest);
    return length > 0 ? token(Form::Name, length) : symbol_at(at);
  }
  if (starts_with_letter(rest)) return token(Form::Name, name_length(rest));
  if (is_digit(rest[0])) return token(Form::Number, number_length(rest));
  if (rest[0] != '"') return symbol_at(at);
  const std::size_t close = rest.find('"', 1);
  if (close == std::string_view::npos)
    throw InputError(span(at, at + 1), "this quote is never closed");
  return {Form::Quoted, span(at, at + close + 1), std::string(rest.substr(1, close - 1))};
}

Syntax Scanner::symbol_at(Position at) const {
  const std::string_view rest(at, end());
  std::string_view written = rest.substr(0, character_length(rest));
  for (const std::string_view symbol : lexicon_.long_symbols) {
    if (symbol.size() > written.size() && rest.starts_with(symbol)) written = symbol;
  }
  std::string_view word = written;
  for (const auto& [spelling, plain] : lexicon_.spellings) {
    if (spelling == written) word = plain;
  }
  return {Form::Word, span(at, at + written.size()), std::string(word)};
}

bool Scanner::is_reserved(std::string_view name) const { return contains(lexicon_.reserved, name); }

void Scanner::wrap(Form form, std::size_t height, Position from, Position to) {
  std::vector<Syntax> children = take_from(stack_, height);
  stack_.push_back({form, span(std::min(skip(from), to), to), "", std::move(children)});
}

void Scanner::climb(const std::vector<Operator>& operators, std::size_t height) {
  Syntax tree = Climber(operators, take_from(stack_, height)).expression(0, depth_);
  stack_.push_back(std::move(tree));
}

void Scanner::descend(Position at) {
  if (++depth_ <= nesting_limit) return;
  throw InputError(token_at(skip(at)).span, fmt::format("nested more than {} deep", nesting_limit));
}

InputError Scanner::expected(const std::string& what, Position at) const {
  const Syntax found = token_at(skip(at));
  if (found.span.text().empty()) {
    return {span(at, at), fmt::format("expected {}, but the text ends here", what)};
  }
  const bool is_keyword = found.is(Form::Name) && is_reserved(found.text);
  const std::string_view text = found.span.text();
  const auto keywords =
      mapped(lexicon_.introducers, [](std::string_view w) { return std::string(w); });
  const bool at_top = depth_ == 0 && !is_keyword && found.is(Form::Name);
  return {found.span,
          fmt::format("expected {}, found {}'{}'{}", what, is_keyword ? "the keyword " : "",
                      text.size() > longest_quoted_token ? "..." : text,
                      at_top ? spelling_hint(text, keywords) : "")};
}

}  // namespace railproof
