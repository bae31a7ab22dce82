#include "read/rail/words.h"

#include "support/collections.h"
#include "support/units.h"

namespace railproof::spec {
namespace {

using Position = Scanner::Position;

bool is_one_of(const Token& token, std::initializer_list<std::string_view> words) {
  return token.is_word() && contains(words, token.text);
}

// Moves past a dot that joins two names without blanks, and the second of them.
bool take_dotted(Scanner& scanner, Position& at) {
  const Token dot = scanner.next(at);
  if (dot.begin != at || !is_one_of(dot, {"."})) return false;
  const Token name = scanner.next(dot.end);
  if (name.begin != dot.end || name.kind != Token::Kind::Name) return false;
  at = name.end;
  return true;
}

// The name before this place is the target of an assignment, and so starts a statement.
bool ends_target(Scanner& scanner, Position at) {
  return is_one_of(scanner.next(at), {":=", "(", "'"}) || take_dotted(scanner, at);
}

// The same for a line of a mapping.
bool ends_mapped_name(Scanner& scanner, Position at) {
  return is_one_of(scanner.next(at), {"=", "->"});
}

const std::vector<std::string_view> declaration_keywords{
    "sort", "enum",      "const",  "var",        "input",   "define", "axiom", "assume",
    "init", "invariant", "safety", "transition", "process", "run",    "import"};

constexpr std::string_view no_liveness =
    "liveness is not proved. Write 'reachable name: F' to show that F can happen, or bound the "
    "wait with a clock and claim the bound as 'safety'";

}  // namespace

const Lexicon lexicon{
    .line_comment = "//",
    .has_block_comments = true,
    .reserved =
        concatenated(declaration_keywords,
                     std::vector<std::string_view>{"forall", "exists", "if", "then", "else", "and",
                                                   "or", "not", "true", "false", "null", "at",
                                                   "require", "ensure", "changes", "for"}),
    .spellings = {{"∀", "forall"},
                  {"∃", "exists"},
                  {"∧", "and"},
                  {"∨", "or"},
                  {"¬", "not"},
                  {"→", "->"},
                  {"↔", "<->"},
                  {"≤", "<="},
                  {"≥", ">="},
                  {"≠", "!="},
                  {"∈", "in"},
                  {"−", "-"},
                  {"′", "'"},
                  {"’", "'"},
                  {"·", "*"},
                  {"×", "*"}},
    .introducers = concatenated(
        declaration_keywords,
        std::vector<std::string_view>{"component", "never", "guarantee", "refines", "network",
                                      "record", "channel", "scenario", "reachable"}),
    .long_symbols = {"<->", "->", "<=", ">=", "!=", ":=", "[]", "==", "&&", "||", "=>", "..",
                     "+=", "-="},
    .advice = {{"==", "write '='"},
               {"&&", "write 'and'"},
               {"&", "write 'and'"},
               {"||", "write 'or'"},
               {"|", "write 'or'"},
               {"!", "write 'not'"},
               {"~", "write 'not'"},
               {"=>", "write '->'"},
               {"implies", "write '->'"},
               {"mod", "write '%'"},
               {"div", "write 'floor(a / b)'"},
               {"+=", "write 'x := x + e'"},
               {"-=", "write 'x := x - e'"},
               {"[", "arguments stand in round brackets, as in 'var speed(Train): real'"},
               {"#", "a comment starts with '//'"},
               {"type", "write 'sort', 'enum' or 'record'"},
               {"struct", "write 'record'"},
               {"function", "write 'const' or 'define'"},
               {"let", "outside a transition, write 'define'"},
               {"liveness", no_liveness},
               {"eventually", no_liveness},
               {"fairness", no_liveness},
               {"always", "write 'safety name: F', which is claimed of every reachable state"}},
    .advice_after_number =
        "that is no unit, such as km/h or ms. A product needs '*', and a power of ten is written "
        "as in '2 * 10^3'",
};

bool take_path(Scanner& scanner, Position& at) {
  const Token first = scanner.next(at);
  if (first.kind != Token::Kind::Name || scanner.is_reserved(first.text)) return false;
  at = first.end;
  while (take_dotted(scanner, at)) continue;
  return true;
}

bool take_unit(Scanner& scanner, Position& at) {
  const Token unit = scanner.next(at);
  const bool starts_line = std::find(at, unit.begin, '\n') != unit.begin;
  if (unit.kind != Token::Kind::Name || !is_unit(unit.text) || starts_line ||
      ends_target(scanner, unit.end) ||
      (is_in_mapping(scanner, at) && ends_mapped_name(scanner, unit.end)))
    return false;
  at = unit.end;
  return true;
}

bool is_attached(Scanner& scanner, Position& at) { return scanner.next(at).begin == at; }

bool is_operator_word(Scanner& scanner, Position& at) {
  return !ends_target(scanner, at) && !ends_mapped_name(scanner, at);
}

bool starts_declaration(Scanner& scanner, Position& at) {
  const Token token = scanner.next(at);
  return token.kind == Token::Kind::Name && contains(lexicon.introducers, token.text);
}

bool is_in_mapping(Scanner& scanner, Position& /*at*/) { return scanner.enclosing == "refines"; }

}  // namespace railproof::spec
