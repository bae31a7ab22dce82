#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "support/diagnostic.h"

namespace railproof {

/// What tells one language's words apart.
struct Lexicon {
  /// Empty if the language has none.
  std::string_view line_comment;
  bool has_block_comments = false;
  /// Whether a quote after a backslash is part of a quoted text.
  bool has_escaped_quotes = false;
  std::vector<std::string_view> reserved;
  /// Other ways to write a word, and the word.
  std::vector<std::pair<std::string_view, std::string_view>> spellings;
  /// The words that start a declaration, for hints.
  std::vector<std::string_view> introducers;
  /// Words that must not be read as a shorter word followed by something else.
  std::vector<std::string_view> long_symbols;
  /// What to write in place of a word that has no meaning here, but has in other languages.
  std::vector<std::pair<std::string_view, std::string_view>> advice;
  /// What to say of a name that is not expected, just after a number.
  std::string_view advice_after_number;
  /// For a language with names of its own kind, and no numbers or quotes: how much of a text that
  /// is not empty is a name.
  std::size_t (*name_length)(std::string_view) = nullptr;
};

struct Token {
  enum class Kind { Name, Number, Quoted, Symbol, End };

  Kind kind = Kind::End;
  /// In its plain spelling, and without quotes.
  std::string_view text;
  const char* begin = nullptr;
  const char* end = nullptr;

  /// Whether it could be a keyword or an operator.
  bool is_word() const { return kind == Kind::Name || kind == Kind::Symbol; }
};

/// Reads the tokens of a source, wherever a parser asks for one.
class Scanner {
 public:
  using Position = const char*;
  static constexpr std::size_t nesting_limit = 300;

  /// One more level of nesting while it lives. Throws beyond the limit.
  class Level {
   public:
    Level(Scanner& scanner, Position at);
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() { --scanner_.depth_; }

   private:
    Scanner& scanner_;
  };

  Scanner(SourcePtr source, const Lexicon& lexicon);

  Position begin() const { return source_->text.data(); }
  Position end() const { return begin() + source_->text.size(); }
  Span span(Position from, Position to) const;
  /// The first token from here on.
  Token next(Position at);
  /// Moves past the next token if it is this keyword or symbol.
  bool take(std::string_view word, Position& at);
  bool is_reserved(std::string_view name) const;
  InputError expected(const std::string& what, Position at);

  /// The construct being read, for a grammar in which that decides what a word means.
  std::string_view enclosing;

 private:
  Position skip(Position at) const;
  Token token_at(Position at) const;
  Token symbol_at(Position at) const;

  SourcePtr source_;
  const Lexicon& lexicon_;
  std::size_t depth_ = 0;
  /// Each alternative of a grammar asks for the same token.
  Position last_asked_ = nullptr;
  Token last_token_;
};

}  // namespace railproof
