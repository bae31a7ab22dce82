#pragma once

#include <boost/spirit/home/x3.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "read/parsers.h"
#include "read/syntax.h"

// Spirit X3 parsers that build `Syntax` trees on the scanner's stack, and so need no attributes.
// Use `>` once a construct is decided: a failed `>>` is only undone by an enclosing `node`.

namespace railproof::grammar {

namespace x3 = boost::spirit::x3;
using Form = Syntax::Form;
using Scanner = SyntaxScanner;
using Position = Scanner::Position;

struct ScannerTag;

template <class Context>
Scanner& scanner_in(const Context& context) {
  return x3::get<ScannerTag>(context).get();
}

/// One token.
struct Token : x3::parser<Token> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  enum class Match { Word, Punctuation, Name, Label, OfForm, Operator, Any };

  Match match;
  std::string_view description;
  Form form = Form::Word;
  const std::vector<Operator>* operators = nullptr;
  Operator::Place place = Operator::Place::Infix;

  bool accepts(const Syntax& token, const Scanner& scanner) const {
    const bool is_wordlike = token.is(Form::Word) || token.is(Form::Name);
    switch (match) {
      case Match::Word:
      case Match::Punctuation: return is_wordlike && token.text == description;
      case Match::Name: return token.is(Form::Name) && !scanner.is_reserved(token.text);
      case Match::Label: return token.is(Form::Name);
      case Match::OfForm: return token.is(form);
      case Match::Any: return !token.span.text().empty();
      case Match::Operator: break;
    }
    return is_wordlike && std::ranges::any_of(*operators, [&](const Operator& candidate) {
             return candidate.place == place && candidate.word == token.text;
           });
  }

  template <class Context, class RuleContext, class Attribute>
  bool parse(Position& at, const Position& /*end*/, const Context& context, RuleContext& /*rule*/,
             Attribute& /*attribute*/) const {
    Scanner& scanner = scanner_in(context);
    Syntax token = scanner.token_at(scanner.skip(at));
    if (!accepts(token, scanner)) return false;
    at = scanner.begin() + token.span.end;
    if (match != Match::Any) token.form = form;
    if (match != Match::Punctuation) scanner.stack().push_back(std::move(token));
    return true;
  }
};

/// A keyword or symbol that is kept in the tree.
constexpr Token word(std::string_view text) { return {{}, Token::Match::Word, text}; }
/// One that is not.
constexpr Token mark(std::string_view text) { return {{}, Token::Match::Punctuation, text}; }
constexpr Token name_of(std::string_view what) {
  return {{}, Token::Match::Name, what, Form::Name};
}
inline constexpr Token name = name_of("a name");
/// A name that may also be a keyword.
inline constexpr Token label{{}, Token::Match::Label, "a label", Form::Name};
inline constexpr Token any_token{{}, Token::Match::Any, "more text"};
inline constexpr Token number{{}, Token::Match::OfForm, "a number", Form::Number};
inline constexpr Token quoted{{}, Token::Match::OfForm, "a text in double quotes", Form::Quoted};

/// Runs its subject, then lets `Finish` turn what that stacked into one tree.
template <class Subject, class Finish>
struct Builder : x3::unary_parser<Subject, Builder<Subject, Finish>> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  constexpr Builder(const Subject& inner, Finish finisher)
      : x3::unary_parser<Subject, Builder>(inner), finish(finisher) {}

  template <class Context, class RuleContext, class Attribute>
  bool parse(Position& at, const Position& end, const Context& context, RuleContext& rule,
             Attribute& /*attribute*/) const {
    Scanner& scanner = scanner_in(context);
    const Position start = at;
    const std::size_t height = scanner.stack().size();
    std::optional<Scanner::Level> level;
    if (Finish::nests) level.emplace(scanner, at);
    const bool matched = this->subject.parse(at, end, context, rule, x3::unused);
    if (matched) {
      finish(scanner, height, start, at);
    } else {
      while (scanner.stack().size() > height) scanner.stack().pop_back();
      at = start;
    }
    return matched;
  }

  Finish finish;
};

struct Wrap {
  static constexpr bool nests = false;
  Form form;
  void operator()(Scanner& scanner, std::size_t height, Position from, Position to) const {
    scanner.wrap(form, height, from, to);
  }
};

struct Climb {
  static constexpr bool nests = true;
  const std::vector<Operator>* operators;
  void operator()(Scanner& scanner, std::size_t height, Position /*from*/, Position /*to*/) const {
    scanner.climb(*operators, height);
  }
};

/// Keeps the one tree of its subject, which now spans all that was read, such as brackets.
struct Nest {
  static constexpr bool nests = true;
  void operator()(Scanner& scanner, std::size_t /*height*/, Position from, Position to) const {
    Span& span = scanner.stack().back().span;
    span.begin = static_cast<std::size_t>(scanner.skip(from) - scanner.begin());
    span.end = static_cast<std::size_t>(to - scanner.begin());
  }
};

template <class Subject>
constexpr auto node(Form form, const Subject& subject) {
  return Builder(subject, Wrap{form});
}

template <class Subject>
constexpr auto phrase(const Subject& subject) {
  return node(Form::Phrase, subject);
}

template <class Subject>
constexpr auto list(const Subject& subject) {
  return node(Form::List, subject);
}

/// Counts towards the nesting limit. Every recursion in a grammar passes this or `with_operators`.
template <class Subject>
constexpr auto nested(const Subject& subject) {
  return Builder(subject, Nest{});
}

/// Gives a parser the name by which errors say that it was expected.
template <class Subject>
constexpr auto described(const char* description, const Subject& subject) {
  return x3::rule<struct Described>(description) = subject;
}

/// Operands joined by prefix and infix operators. An operand is never a bare word.
template <class Operand>
constexpr auto with_operators(const std::vector<Operator>& operators, const Operand& operand) {
  const Token prefix{{},         Token::Match::Operator, "", Form::Word,
                     &operators, Operator::Place::Prefix};
  const Token infix{{}, Token::Match::Operator, "", Form::Word, &operators, Operator::Place::Infix};
  const auto unary = described("an expression", (+prefix > operand) | operand);
  return Builder(unary >> *(infix > unary), Climb{&operators});
}

/// One or more, with commas between them.
template <class Item>
constexpr auto separated(const Item& item) {
  return item >> *(mark(",") > item);
}

/// None or more, in round brackets.
template <class Item>
constexpr auto bracketed(const Item& item) {
  return list(mark("(") > -separated(item) > mark(")"));
}

/// Reads the whole source as one `start`. `more` says what else could follow it.
template <class Start>
Syntax parse_source(const SourcePtr& source, const Lexicon& lexicon, const Start& start,
                    const std::string& more) {
  Scanner scanner(source, lexicon);
  Position at = scanner.begin();
  try {
    const bool matched =
        x3::parse(at, scanner.end(), x3::with<ScannerTag>(std::ref(scanner))[start]);
    if (!matched || scanner.skip(at) != scanner.end()) throw scanner.expected(more, at);
  } catch (const x3::expectation_failure<Position>& failure) {
    throw scanner.expected(failure.which(), failure.where());
  }
  return std::move(scanner.stack().back());
}

}  // namespace railproof::grammar

namespace boost::spirit::x3 {

template <>
struct get_info<railproof::grammar::Token> {
  using result_type = std::string;
  std::string operator()(const railproof::grammar::Token& token) const {
    using Match = railproof::grammar::Token::Match;
    const std::string text(token.description);
    return token.match == Match::Word || token.match == Match::Punctuation ? "'" + text + "'"
                                                                           : text;
  }
};

// A construct is expected as its first part is.
template <class Subject, class Finish>
struct get_info<railproof::grammar::Builder<Subject, Finish>> {
  using result_type = std::string;
  std::string operator()(const railproof::grammar::Builder<Subject, Finish>& builder) const {
    return x3::what(builder.subject);
  }
};

}  // namespace boost::spirit::x3
