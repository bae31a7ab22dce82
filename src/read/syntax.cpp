#include "read/syntax.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "support/diagnostic.h"
#include "support/text.h"

namespace railproof {
namespace {

using Form = Syntax::Form;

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

Syntax SyntaxScanner::token_at(Position at) {
  const Token token = next(at);
  const Form form = token.kind == Token::Kind::Name     ? Form::Name
                    : token.kind == Token::Kind::Number ? Form::Number
                    : token.kind == Token::Kind::Quoted ? Form::Quoted
                                                        : Form::Word;
  return {form, span(token.begin, token.end), std::string(token.text)};
}

void SyntaxScanner::wrap(Form form, std::size_t height, Position from, Position to) {
  std::vector<Syntax> children = take_from(stack_, height);
  stack_.push_back({form, span(std::min(skip(from), to), to), "", std::move(children)});
}

void SyntaxScanner::climb(const std::vector<Operator>& operators, std::size_t height) {
  Syntax tree = Climber(operators, take_from(stack_, height)).expression(0, 0);
  stack_.push_back(std::move(tree));
}

bool is_primed(const Syntax& reference) {
  return reference.size() > 1 && reference[1].is_word("'");
}

const std::vector<Syntax>& arguments_of(const Syntax& reference) {
  return reference.children.back().children;  // A name or a prime has no children.
}

void check_argument_count(const Syntax& reference, std::size_t wanted) {
  const std::size_t given = arguments_of(reference).size();
  if (given == wanted) return;
  throw InputError(reference.span, fmt::format("'{}' takes {}, but is given {}", reference[0].text,
                                               counted(wanted, "argument"), given));
}

}  // namespace railproof
