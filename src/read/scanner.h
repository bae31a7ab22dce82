#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "read/syntax.h"
#include "support/diagnostic.h"

namespace railproof {

struct Operator {
  enum class Place { Prefix, Infix };

  std::string_view word;
  Place place;
  /// Higher binds tighter.
  int precedence;
};

/// What tells one language's words apart.
struct Lexicon {
  /// Empty if the language has none.
  std::string_view line_comment;
  bool has_block_comments = false;
  std::vector<std::string_view> reserved;
  /// Other ways to write a word, and the word.
  std::vector<std::pair<std::string_view, std::string_view>> spellings;
  /// The words that start a declaration, for hints.
  std::vector<std::string_view> introducers;
  /// Words that must not be read as a shorter word followed by something else.
  std::vector<std::string_view> long_symbols;
  /// For a language with names of its own kind, and no numbers or quotes: how much of a text that
  /// is not empty is a name.
  std::size_t (*name_length)(std::string_view) = nullptr;
};

/// Reads the tokens of a source and stacks up the trees that a grammar builds from them.
class Scanner {
 public:
  using Position = const char*;
  static constexpr std::size_t nesting_limit = 300;

  Scanner(SourcePtr source, const Lexicon& lexicon);

  Position begin() const { return source_->text.data(); }
  Position end() const { return begin() + source_->text.size(); }
  /// The start of the next token.
  Position skip(Position at) const;
  /// The token that starts here, or an empty one at the end.
  Syntax token_at(Position at) const;
  bool is_reserved(std::string_view name) const;

  std::vector<Syntax>& stack() { return stack_; }
  /// Replaces all trees from `height` on by one that has them as children.
  void wrap(Syntax::Form form, std::size_t height, Position from, Position to);
  /// Replaces the operands and operators from `height` on by one tree, by their precedence.
  void climb(const std::vector<Operator>& operators, std::size_t height);

  /// Throws beyond the nesting limit.
  void descend(Position at);
  void ascend() { --depth_; }
  InputError expected(const std::string& what, Position at) const;

 private:
  Span span(Position from, Position to) const;
  Syntax symbol_at(Position at) const;

  SourcePtr source_;
  const Lexicon& lexicon_;
  std::vector<Syntax> stack_;
  std::size_t depth_ = 0;
};

}  // namespace railproof
