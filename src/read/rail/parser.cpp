#include "read/precedence.h"
#include "read/rail/syntax.h"
#include "read/rail/words.h"

namespace railproof::spec {
namespace ast::grammar {

using namespace parsers;  // NOLINT(google-build-using-namespace)

constexpr std::size_t most_syntax_errors = 20;

// Expressions.

bool takes_in(Scanner& scanner, Position& at) { return scanner.take("in", at); }

constexpr int additive = 9;
const OperatorTable<Prefix, Infix> operators{
    .prefix = {{"not", Prefix::Not, 5}, {"-", Prefix::Minus, 11}},
    .infix = {{"<->", Connective::Iff, 1},
              {"->", Connective::Implies, 2},
              {"or", Connective::Or, 3},
              {"and", Connective::And, 4},
              {"=", Relation::Equal, 6},
              {"!=", Relation::Unequal, 6},
              {"<", Relation::Less, 6},
              {"<=", Relation::AtMost, 6},
              {">", Relation::Greater, 6},
              {">=", Relation::AtLeast, 6},
              {"in", Membership::In, 7, Grouping::None, is_operator_word},
              {"is", Membership::Is, 7, Grouping::None, is_operator_word},
              {"not", Membership::NotIn, 7, Grouping::None, takes_in},
              {"..", Interval::Through, 8, Grouping::None},
              {"+", Arithmetic::Plus, additive},
              {"-", Arithmetic::Minus, additive},
              {"*", Arithmetic::Times, 10},
              {"/", Arithmetic::Over, 10},
              {"%", Arithmetic::Remainder, 10},
              {"^", Power::Raised, 12}}};

constexpr auto expression = rule<struct ExpressionRule*, Expression>("an expression");
constexpr auto amount = rule<struct AmountRule*, Expression>("an expression");
constexpr auto operand = rule<struct OperandRule*, Expression>("an expression");
constexpr auto reference = rule<struct ReferenceRule*, Reference>("a name");
constexpr auto type = rule<struct TypeRule*, Type>("a type");
constexpr auto binders = rule<struct BindersRule*, Binders>("a name");
constexpr auto block = rule<struct BlockRule*, Block>("'{'");
constexpr auto branch = rule<struct BranchRule*, Statement>("'if'");
constexpr auto declaration = rule<struct DeclarationRule*, Declaration>("a declaration");

constexpr auto attached = by_hand(is_attached);
constexpr auto path = text_of(by_hand(take_path, "a name"));
constexpr auto names_and_colon = ahead(name >> *(mark(",") >> name) >> mark(":"));
constexpr auto labelled = field(&Labelled::label, label) > mark(":") >
                          field(&Labelled::formula, expression);
constexpr auto let_name = (mark("let") >> field(&Let::name, name) >> mark("="));

auto definition(ReferenceRule* /*rule*/) {
  const auto arguments = field(&Reference::has_brackets, word("(", true)) >
                         field(&Reference::arguments, nested(-separated(expression))) > mark(")");
  const auto fields = *(ahead(attached >> mark(".") >> attached >> name) >> mark(".") >> name);
  return node<Reference>(field(&Reference::name, path) >>
                         -field(&Reference::prime, span_of(mark("'"))) >> -arguments >>
                         field(&Reference::fields, fields));
}

template <class TypeName>
auto type_with(const TypeName& type_name) {
  const auto range = ahead(ignored(number) | mark("-") | mark("(") | (path >> mark(".."))) >
                     field(&Type::low, nested(amount)) > mark("..") >
                     field(&Type::high, nested(amount));
  const auto set =
      refused(mark("set") >> (mark("<") | mark("[") | (!by_hand(starts_declaration) >> name)),
              "there are no sets; write a function to bool, such as 'var occupied(Section): bool'");
  const auto queue = refused(
      (mark("seq") | mark("list") | mark("queue") | mark("array")) >>
          (mark("<") | mark("[") | (!by_hand(starts_declaration) >> name)),
      "there are no sequences; for messages write 'channel radio: Message without reordering', or "
      "import \"channels/ordered\", and for an array write a function, such as 'var a(int): real'");
  return described("a type", node<Type>((set | queue | range | field(&Type::name, type_name)) >>
                                        -field(&Type::is_optional, word("?", true))));
}

auto definition(TypeRule* /*rule*/) { return type_with(path); }

auto definition(BindersRule* /*rule*/) {
  return node<Binders>(field(&Binders::names, separated(name)) > mark(":") >
                       field(&Binders::type, type));
}

auto quantified() {
  // In "forall t: Train.moves(t)" the dot ends the type.
  const auto whole_path =
      ahead(path >> ((mark(".") >> !attached) | mark("?") | (mark(",") >> names_and_colon)));
  const auto typed =
      node<Binders>((names_and_colon >> field(&Binders::names, separated(name))) > mark(":") >
                    field(&Binders::type, type_with((whole_path >> path) | name)));
  const auto in_flight =
      node<InFlight>(field(&InFlight::patterns, separated(node<Expression>(reference))) >
                     described("':' or 'in'", mark("in")) >
                     described("a channel", field(&InFlight::channel, reference)));
  return node<Quantified>(
      field(&Quantified::is_universal, word("forall", true) | word("exists", false)) >
      field(&Quantified::domains, separated(described("a name", typed | in_flight))) > mark(".") >
      field(&Quantified::body, nested(expression)));
}

bool takes_square(Scanner& scanner, Position& at) {
  const std::string_view rest(at, scanner.end());
  const bool has_caret = rest.starts_with("^2") && scanner.next(at + 1).text == "2";
  if (!has_caret && !rest.starts_with("²")) return false;
  at += 2;  // Either takes two bytes.
  return true;
}

auto quantity() {
  using Unit = Quantity::Unit;
  const auto unit = node<Unit>(field(&Unit::name, text_of(by_hand(take_unit))) >>
                               -field(&Unit::square, span_of(by_hand(takes_square))));
  return node<Quantity>(
      field(&Quantity::amount, number) >>
      -field(&Quantity::units, unit >> *(attached >> mark("/") >> attached >> unit)));
}

auto definition(OperandRule* /*rule*/) {
  const auto at_process =
      node<AtProcess>(mark("at") > described("a process", field(&AtProcess::process, reference)));
  const auto if_then_else = node<IfThenElse>(
      mark("if") > nested(field(&IfThenElse::condition, expression) > mark("then") >
                          field(&IfThenElse::then, expression) > mark("else") >
                          field(&IfThenElse::otherwise, expression)));
  const auto let =
      node<Let>((!by_hand(is_in_mapping) >> let_name) >
                nested(field(&Let::value, amount) > mark("in") > field(&Let::body, expression)));
  const auto set =
      node<Set>(mark("{") > field(&Set::members, nested(separated(expression))) > mark("}"));
  const auto left_out =
      refused(
          mark("count") >> names_and_colon,
          "there is no counting; for 'at most one' write 'forall a, b: T. p(a) and p(b) -> a = b', "
          "and likewise with more names, or keep a counter in a variable") |
      refused(mark("sum") >> names_and_colon,
              "there are no sums; keep the total in a variable, or give each element its distance "
              "from a fixed point, as in 'const start(Section): real'");
  return node<Expression>(quantity() | left_out | let | reference |
                          (mark("(") > nested(expression) > mark(")")) | word("true", true) |
                          word("false", false) | word("null", Null{}) | at_process | quantified() |
                          if_then_else | set);
}

auto definition(ExpressionRule* /*rule*/) { return with_operators<Expression>(operators, operand); }

auto definition(AmountRule* /*rule*/) {
  return with_operators<Expression>(operators, operand, additive);
}

// Statements.

auto definition(BranchRule* /*rule*/) {
  return node<Statement>(node<Branch>(
      mark("if") > field(&Branch::condition, expression) > field(&Branch::then, block) >
      -(mark("else") > field(&Branch::otherwise, block | nested(branch)))));
}

auto definition(BlockRule* /*rule*/) {
  const auto assignment = node<Assignment>(field(&Assignment::target, reference) > mark(":=") >
                                           field(&Assignment::value, expression));
  const auto constraint = node<Constraint>(
      field(&Constraint::is_effect, word("require", false) | word("ensure", true)) >
      field(&Constraint::formula, expression));
  const auto changes =
      node<Changes>(mark("changes") > field(&Changes::places, separated(reference)));
  const auto loop = node<Loop>(mark("for") > field(&Loop::binders, separated(binders)) >
                               field(&Loop::body, block));
  const auto let = node<Let>(let_name > field(&Let::value, expression));
  const auto has_message = !(mark(":=") | mark("(") | mark("'") | mark("."));
  const auto send = node<Send>((mark("send") >> has_message) > field(&Send::message, expression) >
                               -((mark("on") | mark("to")) >> field(&Send::channel, reference)));
  const auto receive =
      node<Receive>((mark("receive") >> has_message) > field(&Receive::pattern, expression) >
                    -(mark("from") >> field(&Receive::channel, reference)));
  const auto left_out =
      refused(
          (mark("flow") | mark("evolve") | mark("ode")) >> (ignored(name) | mark("{")),
          "a spec has no flows; write their solution over a duration, as in 'transition move(d: "
          "real) { require d >= 0  x := x + v * d }', or write a hybrid program in a .kyx file") |
      refused(mark("while") >> has_message,
              "a step has no 'while'; make each round a transition, or use 'for' to assign at all "
              "elements at once");
  const auto statement =
      node<Statement>(branch | left_out | let | send | receive | assignment | constraint | changes |
                      loop | node<Labelled>(mark("assume") > labelled));
  return mark("{") > nested(*(statement | mark(";"))) > described("a statement or '}'", mark("}"));
}

// Declarations.

constexpr auto typed_places =
    bracketed((names_and_colon >> binders) | node<Binders>(field(&Binders::type, type)));
constexpr auto signature =
    node<Signature>(field(&Signature::name, name) >> -field(&Signature::domain, typed_places));

auto types() {
  using Value = Enum::Value;
  const auto value = node<Value>(field(&Value::name, name) >> -field(&Value::fields, typed_places));
  return node<Sorts>(mark("sort") > field(&Sorts::names, separated(name))) |
         node<Enum>(mark("enum") > field(&Enum::name, name) > mark("{") >
                    field(&Enum::values, separated(value)) > mark("}")) |
         node<Record>(mark("record") > field(&Record::name, name) > mark("{") >
                      field(&Record::fields, separated(binders)) > mark("}"));
}

auto symbols() {
  using Group = Symbols::Group;
  using enum Role;
  const auto group =
      node<Group>(field(&Group::signatures, separated(signature)) > mark(":") >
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
                      field(&Import::file, quoted) > -(mark("as") > field(&Import::prefix, label)) >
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
