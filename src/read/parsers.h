#pragma once

#include <boost/spirit/home/x3.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/scanner.h"
#include "read/tree.h"

// Spirit X3 parsers that fill typed syntax trees, field by field:
//
//   node<Assignment>(field(&Assignment::target, name) > mark(":=") >
//                    field(&Assignment::value, expression))
//
// X3 hands each parser the value of the rule around it. Here that is the place where the parser
// stores what it has read: `node` makes a new place, and `field` narrows it to a member. So no tree
// is adapted to Fusion, which is slow to compile and matches fields by position.
//
// Use `>` once a construct is decided. What a failed `>>` has stored is only undone by the `node`
// around it, so decide with `ahead` where alternatives of one node start alike.

namespace railproof::parsers {

namespace x3 = boost::spirit::x3;
using Position = Scanner::Position;

template <class Type, template <class...> class Template>
inline constexpr bool is_a = false;
template <template <class...> class Template, class... Arguments>
inline constexpr bool is_a<Template<Arguments...>, Template> = true;

/// Adds to a vector, fills an optional or a box, chooses a tree's form, or else assigns.
template <class Place, class Value>
void store(Place& place, Value value) {
  if constexpr (std::is_same_v<Place, Value> || std::is_same_v<Place, x3::unused_type>) {
    place = std::move(value);
  } else if constexpr (is_a<Place, std::vector>) {
    store(place.emplace_back(), std::move(value));
  } else if constexpr (is_a<Place, std::optional>) {
    store(place.emplace(), std::move(value));
  } else if constexpr (is_a<Place, std::shared_ptr>) {
    auto tree = std::make_shared<std::remove_const_t<typename Place::element_type>>();
    store(*tree, std::move(value));
    place = std::move(tree);
  } else if constexpr (is_a<Place, std::variant>) {
    place.template emplace<Value>(std::move(value));
  } else {
    store(place.form, std::move(value));
  }
}

/// Lets X3 combine a class that has `bool read(Scanner&, Position&, Place&)` and `expected()`.
template <class Reader>
struct Parser : x3::parser<Parser<Reader>> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  template <class Context, class Place, class Attribute>
  bool parse(Position& at, const Position& /*end*/, const Context& context, Place& place,
             Attribute& /*attribute*/) const {
    return reader.read(x3::get<Scanner>(context), at, place);
  }

  Reader reader;
};

template <class Reader>
constexpr Parser<Reader> parser(Reader reader) {
  return {{}, std::move(reader)};
}

template <class Subject, class Place>
bool run(const Subject& subject, Scanner& scanner, Position& at, Place& place) {
  return subject.parse(at, scanner.end(), x3::make_context<Scanner>(scanner), place, x3::unused);
}

// Tokens.

struct MarkReader {
  std::string_view text;

  std::string expected() const { return "'" + std::string(text) + "'"; }
  template <class Place>
  bool read(Scanner& scanner, Position& at, Place& /*place*/) const {
    return scanner.take(text, at);
  }
};

template <class Value>
struct WordReader : MarkReader {
  Value value;

  template <class Place>
  bool read(Scanner& scanner, Position& at, Place& place) const {
    if (!scanner.take(text, at)) return false;
    store(place, value);
    return true;
  }
};

template <class Leaf>
struct LeafReader {
  const char* description;
  /// Any token if there is none.
  std::optional<Token::Kind> kind;
  bool may_be_reserved = true;

  std::string expected() const { return description; }
  template <class Place>
  bool read(Scanner& scanner, Position& at, Place& place) const {
    const Token token = scanner.next(at);
    if (kind ? token.kind != *kind : token.kind == Token::Kind::End) return false;
    if (!may_be_reserved && scanner.is_reserved(token.text)) return false;
    at = token.end;
    store(place, Leaf{std::string(token.text), scanner.span(token.begin, token.end)});
    return true;
  }
};

/// A keyword or symbol that stores nothing.
constexpr auto mark(std::string_view text) { return parser(MarkReader{text}); }
/// One that stores this value, such as an enumerator or `true`.
template <class Value>
constexpr auto word(std::string_view text, Value value) {
  return parser(WordReader<Value>{{text}, value});
}
constexpr auto name_of(const char* what) {
  return parser(LeafReader<syntax::Name>{what, Token::Kind::Name, false});
}
inline constexpr auto name = name_of("a name");
/// A name that may also be a keyword.
inline constexpr auto label = parser(LeafReader<syntax::Name>{"a label", Token::Kind::Name});
inline constexpr auto any_token = parser(LeafReader<syntax::Name>{"more text", std::nullopt});
inline constexpr auto number = parser(LeafReader<syntax::Numeral>{"a number", Token::Kind::Number});
inline constexpr auto quoted =
    parser(LeafReader<syntax::Quoted>{"a text in double quotes", Token::Kind::Quoted});

struct TestReader {
  const char* description;
  bool (*test)(Scanner&, Position&);

  std::string expected() const { return description; }
  template <class Place>
  bool read(Scanner& scanner, Position& at, Place& /*place*/) const {
    return test(scanner, at);
  }
};

/// A plain function as a parser that stores nothing. It moves only if it succeeds.
constexpr auto by_hand(bool (*test)(Scanner&, Position&), const char* description = "") {
  return parser(TestReader{description, test});
}

// Trees.

template <class Subject>
struct Wrapper {
  Subject subject;

  std::string expected() const { return x3::what(subject); }
};

template <class Tree, class Subject>
struct NodeReader : Wrapper<Subject> {
  template <class Place>
  bool read(Scanner& scanner, Position& at, Place& place) const {
    const Position start = scanner.next(at).begin;
    Position to = at;
    Tree tree{};
    if (!run(this->subject, scanner, to, tree)) return false;
    at = to;
    if constexpr (requires { tree.span; }) tree.span = scanner.span(std::min(start, at), at);
    if constexpr (std::is_same_v<Tree, Span>) tree = scanner.span(std::min(start, at), at);
    store(place, std::move(tree));
    return true;
  }
};

template <class Member, class Subject>
struct FieldReader : Wrapper<Subject> {
  Member member;

  template <class Tree>
  bool read(Scanner& scanner, Position& at, Tree& tree) const {
    return run(this->subject, scanner, at, tree.*member);
  }
};

template <class Subject>
struct IgnoringReader : Wrapper<Subject> {
  template <class Place>
  bool read(Scanner& scanner, Position& at, Place& /*place*/) const {
    x3::unused_type nowhere;
    return run(this->subject, scanner, at, nowhere);
  }
};

template <class Subject>
struct NestingReader : Wrapper<Subject> {
  template <class Place>
  bool read(Scanner& scanner, Position& at, Place& place) const {
    const Scanner::Level level(scanner, at);
    return run(this->subject, scanner, at, place);
  }
};

template <class Subject>
struct TextReader : Wrapper<Subject> {
  template <class Place>
  bool read(Scanner& scanner, Position& at, Place& place) const {
    const Position start = scanner.next(at).begin;
    x3::unused_type nowhere;
    if (!run(this->subject, scanner, at, nowhere)) return false;
    store(place, syntax::Name{{start, at}, scanner.span(start, at)});
    return true;
  }
};

template <class Subject>
struct RefusingReader : Wrapper<Subject> {
  const char* message;

  template <class Place>
  bool read(Scanner& scanner, Position& at, Place& /*place*/) const {
    const Token first = scanner.next(at);
    x3::unused_type nowhere;
    if (!run(this->subject, scanner, at, nowhere)) return false;
    throw InputError(scanner.span(first.begin, first.end), message);
  }
};

template <class Subject>
struct DescribedReader {
  const char* description;
  Subject subject;

  std::string expected() const { return description; }
  template <class Place>
  bool read(Scanner& scanner, Position& at, Place& place) const {
    return run(subject, scanner, at, place);
  }
};

/// Stores a new `Tree` that the subject has filled. Its member `span`, if any, is all that was
/// read.
template <class Tree, class Subject>
constexpr auto node(const Subject& subject) {
  return parser(NodeReader<Tree, Subject>{{subject}});
}

/// What the subject reads goes into this member of the `node` around it.
template <class Member, class Subject>
constexpr auto field(Member member, const Subject& subject) {
  return parser(FieldReader<Member, Subject>{{subject}, member});
}

template <class Subject>
constexpr auto ignored(const Subject& subject) {
  return parser(IgnoringReader<Subject>{{subject}});
}

/// Stores only the `Span` of what the subject reads.
template <class Subject>
constexpr auto span_of(const Subject& subject) {
  return node<Span>(ignored(subject));
}

/// Stores what the subject reads as one `Name`.
template <class Subject>
constexpr auto text_of(const Subject& subject) {
  return parser(TextReader<Subject>{{subject}});
}

/// For what users may try, but the language leaves out: an error if the subject comes next.
template <class Subject>
constexpr auto refused(const Subject& subject, const char* message) {
  return parser(RefusingReader<Subject>{{subject}, message});
}

/// Whether the subject comes next. It reads and stores nothing; `!ahead(...)` is its opposite.
template <class Subject>
constexpr auto ahead(const Subject& subject) {
  return &ignored(subject);
}

/// One level towards the nesting limit. Every recursion in a grammar must pass through this, just
/// after the bracket or keyword that opens the level. Operators count by themselves.
template <class Subject>
constexpr auto nested(const Subject& subject) {
  return parser(NestingReader<Subject>{{subject}});
}

/// Gives a parser the name by which errors say that it was expected.
template <class Subject>
constexpr auto described(const char* description, const Subject& subject) {
  return parser(DescribedReader<Subject>{description, subject});
}

/// One or more, with commas between them.
template <class Item>
constexpr auto separated(const Item& item) {
  return item >> *(mark(",") > item);
}

/// None or more, in round brackets, which are one level of nesting.
template <class Item>
constexpr auto bracketed(const Item& item) {
  return mark("(") > nested(-separated(item)) > mark(")");
}

// Rules.

template <class Id, class Tree>
struct RuleReader {
  const char* description;

  std::string expected() const { return description; }
  template <class Place>
  bool read(Scanner& scanner, Position& at, Place& place) const {
    Tree tree{};
    if (!fill(scanner, at, tree)) return false;
    store(place, std::move(tree));
    return true;
  }
  static bool fill(Scanner& scanner, Position& at, Tree& tree) {
    static const auto subject = definition(Id{});
    return run(subject, scanner, at, tree);
  }
};

/// A parser that can be used before it is defined, and is compiled once however often it is used:
///
///   struct FormulaRule {};
///   constexpr auto formula = rule<FormulaRule, Formula>("a formula");
///   auto definition(FormulaRule) { return ...; }
template <class Id, class Tree>
constexpr auto rule(const char* description) {
  return parser(RuleReader<Id, Tree>{description});
}

/// As `run`, but a failed `>` throws an `InputError`.
template <class Subject, class Place>
bool run_or_report(const Subject& subject, Scanner& scanner, Position& at, Place& place) {
  try {
    return run(subject, scanner, at, place);
  } catch (const x3::expectation_failure<Position>& failure) {
    throw scanner.expected(failure.which(), failure.where());
  }
}

/// Reads the whole source as one `start`. `more` says what else could follow it.
template <class Tree, class Start>
Tree parse_source(const SourcePtr& source, const Lexicon& lexicon, const Start& start,
                  const std::string& more) {
  Scanner scanner(source, lexicon);
  Position at = scanner.begin();
  Tree tree{};
  if (!run_or_report(start, scanner, at, tree) || scanner.next(at).kind != Token::Kind::End)
    throw scanner.expected(more, at);
  return tree;
}

}  // namespace railproof::parsers

namespace boost::spirit::x3 {

template <class Reader>
struct get_info<railproof::parsers::Parser<Reader>> {
  using result_type = std::string;
  std::string operator()(const railproof::parsers::Parser<Reader>& parser) const {
    return parser.reader.expected();
  }
};

// A construct is expected as its first part is.
template <class Left, class Right>
struct get_info<sequence<Left, Right>> {
  using result_type = std::string;
  std::string operator()(const sequence<Left, Right>& parts) const { return x3::what(parts.left); }
};

template <class Left, class Right>
struct get_info<alternative<Left, Right>> {
  using result_type = std::string;
  std::string operator()(const alternative<Left, Right>& choice) const {
    return x3::what(choice.left) + " or " + x3::what(choice.right);
  }
};

}  // namespace boost::spirit::x3
