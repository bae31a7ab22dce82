#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "read/scanner.h"

namespace railproof {

/// An untyped parse tree.
struct Syntax {
  enum class Form {
    Name,
    Number,
    Quoted,
    /// A keyword or an operator, in its plain spelling.
    Word,
    /// A name, perhaps the word "'", and perhaps a list of arguments.
    Reference,
    /// An operator and its operand.
    Prefix,
    /// Operands with operators of one precedence between them.
    Chain,
    /// A construct that its first child, a word, identifies.
    Phrase,
    List,
  };

  Form form;
  Span span;
  /// Of a name, number, quoted text or word.
  std::string text;
  std::vector<Syntax> children;

  const Syntax& operator[](std::size_t index) const { return children.at(index); }
  std::size_t size() const { return children.size(); }
  bool is(Form other) const { return form == other; }
  bool is_word(std::string_view word) const { return is(Form::Word) && text == word; }
  /// The word that starts a phrase or a prefix.
  const std::string& keyword() const { return (*this)[0].text; }
  /// Whether it is a name and nothing more.
  bool is_bare_name() const { return is(Form::Reference) && size() == 1; }
};

struct Operator {
  enum class Place { Prefix, Infix };

  std::string_view word;
  Place place;
  /// Higher binds tighter.
  int precedence;
};

/// Stacks up the trees that a grammar builds.
class SyntaxScanner : public Scanner {
 public:
  using Scanner::Scanner;

  Position skip(Position at) { return next(at).begin; }
  Syntax token_at(Position at);
  std::vector<Syntax>& stack() { return stack_; }
  /// Replaces all trees from `height` on by one that has them as children.
  void wrap(Syntax::Form form, std::size_t height, Position from, Position to);
  /// Replaces the operands and operators from `height` on by one tree, by their precedence.
  void climb(const std::vector<Operator>& operators, std::size_t height);

 private:
  std::vector<Syntax> stack_;
};

bool is_primed(const Syntax& reference);
const std::vector<Syntax>& arguments_of(const Syntax& reference);
/// Throws `InputError` if the reference has another number of arguments.
void check_argument_count(const Syntax& reference, std::size_t wanted);

/// A span from the start of one to the end of the other.
inline Span span_over(const Syntax& first, const Syntax& last) {
  return {first.span.source, first.span.begin, last.span.end};
}

}  // namespace railproof
