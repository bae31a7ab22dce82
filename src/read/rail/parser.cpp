// The grammar of declarations, and how parsing goes on after an error.

#include "read/rail/statement_grammar.h"

namespace railproof::spec {
namespace ast::grammar {

constexpr std::size_t most_syntax_errors = 20;

constexpr auto declaration = rule<struct DeclarationRule*, Declaration>("a declaration");
constexpr auto typed_places =
    bracketed((names_and_colon >> binders) | node<Binders>(field(&Binders::type, type)));
constexpr auto signature =
    node<Signature>(field(&Signature::name, name) >> -field(&Signature::domain, typed_places));

auto types() {
  using Value = Enum::Value;
  const auto value = node<Value>(field(&Value::name, name) >> -field(&Value::fields, typed_places));
  return node<Sorts>(mark("sort") > field(&Sorts::names, separated(name))) |
         node<Enum>(mark("enum") > field(&Enum::name, name) > mark("{") >
                    field(&Enum::values, value >> *(mark(",") >> -value)) > mark("}")) |
         node<Record>(mark("record") > field(&Record::name, name) > mark("{") >
                      field(&Record::fields, binders >> *(mark(",") | mark(";") | binders)) >
                      mark("}"));
}

auto symbols() {
  using Group = Symbols::Group;
  using enum Role;
  const auto group = node<Group>(
      field(&Group::signatures, separated(signature)) >
      described("':'", mark(":") | refused(mark("=") | mark(":="),
                                           "give the type too, as in 'var x: real = 0', or write "
                                           "'define' for an abbreviation")) >
      field(&Group::type, type) > -(mark("=") > field(&Group::value, expression)));
  return node<Symbols>(field(&Symbols::role, word("const", Constant) | word("var", Variable) |
                                                 word("input", Input)) >
                       field(&Symbols::groups, separated(group)));
}

auto channels() {
  using enum Channels::Fault;
  const auto fault = described(
      "'loss', 'repetition' or 'reordering'",
      word("loss", Loss) | word("repetition", Repetition) | word("reordering", Reordering) |
          refused(mark("delay"),
                  "for a message without delay, let sender and receiver share an event: "
                  "give both a transition of the same name"));
  return node<Channels>(mark("channel") > field(&Channels::signatures, separated(signature)) >
                        mark(":") > field(&Channels::message, type) >
                        -(mark("without") > field(&Channels::excluded, separated(fault))));
}

// Labels may be keywords, so a colon decides.
auto clause_or_import() {
  using Binding = Import::Binding;
  using enum ClauseKind;
  const auto kinds =
      word("axiom", Axiom) | word("assume", Assume) | word("guarantee", Safety) |
      word("invariant", Invariant) | word("safety", Safety) |
      (word("init", Init) >> -(!(mark("invariant") >> mark(":")) >> word("invariant", Invariant)));
  const auto binding = node<Binding>(field(&Binding::name, name) >>
                                     -(mark("=") > field(&Binding::value, expression)));
  return node<Import>((-field(&Import::kinds, kinds) >> mark("import") >> !mark(":")) >
                      field(&Import::file, quoted) >
                      -(mark("for") > field(&Import::definitions, separated(name))) >
                      -(mark("as") > field(&Import::prefix, label)) >
                      -(mark("with") > field(&Import::bindings, separated(binding)))) |
         node<Clause>(field(&Clause::kinds, kinds) > labelled);
}

auto never() {
  using Length = PieceItem::Length;
  using enum Pattern::Piece::Bound;
  const auto events = field(&Events::names, name_of("a transition") >> *(mark("or") > name));
  const auto length = node<Length>(
      mark("len") > field(&Length::kind, word("<", Below) | word("<=", AtMost) | word(">", Above) |
                                             word(">=", AtLeast)) > field(&Length::bound, amount));
  const auto item = described(
      "an event, 'true', '[', 'no' or 'len'",
      node<PieceItem>(word("true", PieceItem::Anything{}) | (mark("[") > expression > mark("]")) |
                      node<PieceItem::Without>(mark("no") > events) | length |
                      node<Events>(events)));
  const auto piece = node<std::vector<PieceItem>>(item >> *(mark("and") > item));
  return node<Never>(mark("never") > field(&Never::label, label) > mark(":") >
                     field(&Never::pieces, piece >> *(mark(";") > piece)));
}

bool enter_mapping(Scanner& scanner, Position& at) {
  if (!scanner.take("{", at)) return false;
  scanner.enclosing = "refines";
  return true;
}

bool leave_mapping(Scanner& scanner, Position& at) {
  scanner.enclosing = {};
  return scanner.take("}", at);
}

auto refines() {
  using Value = Refines::Value;
  using Step = Refines::Step;
  const auto step = node<Step>((field(&Step::name, path) >> mark("->")) >
                               field(&Step::images, reference >> *(mark("or") > reference)));
  const auto value =
      node<Value>(((field(&Value::is_process, word("at", true)) > field(&Value::name, path)) |
                   field(&Value::name, path)) > -field(&Value::parameters, bracketed(binders)) >
                  mark("=") > field(&Value::value, expression));
  return node<Refines>(
      mark("refines") > field(&Refines::file, quoted) >
      -(by_hand(enter_mapping) > *(field(&Refines::steps, step) | field(&Refines::values, value) |
                                   mark(";")) > by_hand(leave_mapping, "a mapping or '}'")));
}

auto process() {
  using Alternative = Process::Alternative;
  const auto alternative = node<Alternative>(
      field(&Alternative::events, name_of("a transition") > mark("->") >
                                      *(ahead(name >> mark("->")) >> name >> mark("->"))) >
      field(&Alternative::next, name));
  return node<Process>(mark("process") > field(&Process::name, name) > mark("=") >
                       field(&Process::alternatives, alternative >> *(mark("[]") > alternative)));
}

auto network() {
  using Link = Network::Link;
  const auto link = node<Link>(field(&Link::role, name) > mark("=") > field(&Link::function, path));
  return node<Network>(mark("network") >
                       field(&Network::sort, node<Type>(field(&Type::name, name_of("a sort")))) >
                       mark("with") > field(&Network::links, separated(link)));
}

auto scenario() {
  using Condition = Scenario::Condition;
  const auto line = node<Scenario::Line>(
      node<Condition>(field(&Condition::is_given, word("given", true) | word("expect", false)) >
                      field(&Condition::formula, expression)) |
      reference);
  return node<Scenario>(mark("scenario") > field(&Scenario::label, label) >
                        -field(&Scenario::parameters, bracketed(binders)) > mark("{") >
                        field(&Scenario::lines, *(line | mark(";"))) >
                        described("a transition, 'given', 'expect' or '}'", mark("}")));
}

auto definition(DeclarationRule* /*rule*/) {
  const auto define = node<Define>(mark("define") > field(&Define::name, name) >
                                   -field(&Define::parameters, bracketed(binders)) > mark("=") >
                                   field(&Define::body, expression));
  const auto transition =
      node<Transition>(mark("transition") > field(&Transition::name, name) >
                       -field(&Transition::parameters, bracketed(binders)) >
                       -(mark("by") > field(&Transition::owners, separated(expression))) >
                       field(&Transition::body, block));
  const auto start = node<Run>(mark("run") > field(&Run::process, name_of("a process")));
  const auto component =
      node<Component>(mark("component") > field(&Component::name, name) >
                      -field(&Component::parameters, bracketed(binders)) > mark("{") >
                      field(&Component::members, nested(*declaration)) >
                      described("a declaration or '}'", mark("}")));
  return node<Declaration>(types() | symbols() | channels() | define | transition | process() |
                           start | component | never() | network() | refines() | scenario() |
                           node<Reachable>(mark("reachable") > labelled) | clause_or_import()) >>
         -mark(";");
}

// After an error: to the next declaration that starts in the first column, and so is inside
// nothing.
void skip_declaration(Scanner& scanner, Position& at) {
  scanner.enclosing = {};
  try {
    do {
      at = scanner.next(at).end;
    } while (scanner.next(at).kind != Token::Kind::End &&
             !(scanner.next(at).begin[-1] == '\n' && starts_declaration(scanner, at)));
  } catch (const InputError&) {
    at = scanner.end();  // A comment or a quote is never closed.
  }
}

}  // namespace ast::grammar

std::vector<ast::Declaration> parse_spec(const SourcePtr& source) {
  Scanner scanner(source, lexicon);
  std::vector<ast::Declaration> declarations;
  std::vector<InputError> errors;
  for (Scanner::Position at = scanner.begin(); errors.size() < ast::grammar::most_syntax_errors;) {
    const Scanner::Position start = at;
    try {
      if (scanner.next(at).kind == Token::Kind::End) break;
      if (!parsers::run_or_report(ast::grammar::declaration, scanner, at, declarations))
        throw scanner.expected("a declaration", at);
    } catch (const InputError& error) {
      errors.push_back(error);
      ast::grammar::skip_declaration(scanner, at = start);
    }
  }
  if (!errors.empty()) throw InputError(errors);
  return declarations;
}

ast::Expression parse_expression(const SourcePtr& source) {
  return parsers::parse_source<ast::Expression>(source, lexicon, ast::grammar::expression,
                                                "an expression");
}

}  // namespace railproof::spec
