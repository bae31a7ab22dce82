#include "read/precedence.h"
#include "read/rail/syntax.h"
#include "support/collections.h"

namespace railproof::spec {
namespace ast::grammar {

using namespace parsers;  // NOLINT(google-build-using-namespace)

const std::vector<std::string_view> declaration_keywords{
    "sort", "enum",      "const",  "var",        "input",   "define", "axiom", "assume",
    "init", "invariant", "safety", "transition", "process", "run",    "import"};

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
                  {"−", "-"},
                  {"′", "'"},
                  {"’", "'"},
                  {"·", "*"},
                  {"×", "*"}},
    .introducers = concatenated(
        declaration_keywords,
        std::vector<std::string_view>{"component", "never", "guarantee", "refines", "network"}),
    .long_symbols = {"<->", "->", "<=", ">=", "!=", ":=", "[]", "==", "&&", "||", "=>"},
};

constexpr int additive = 7;
const OperatorTable<Prefix, Infix> operators{
    .prefix = {{"not", Prefix::Not, 5}, {"-", Prefix::Minus, 9}},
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
              {"+", Arithmetic::Plus, additive},
              {"-", Arithmetic::Minus, additive},
              {"*", Arithmetic::Times, 8},
              {"/", Arithmetic::Over, 8},
              {"^", Power::Raised, 10}}};

constexpr auto expression = rule<struct ExpressionRule*, Expression>("an expression");
constexpr auto operand = rule<struct OperandRule*, Expression>("an expression");
constexpr auto block = rule<struct BlockRule*, Block>("'{'");
constexpr auto branch = rule<struct BranchRule*, Statement>("'if'");
constexpr auto declaration = rule<struct DeclarationRule*, Declaration>("a declaration");

constexpr auto type = node<Type>(field(&Type::name, name_of("a type")) >>
                                 -field(&Type::is_optional, word("?", true)));
constexpr auto binders = node<Binders>(field(&Binders::names, separated(name)) > mark(":") >
                                       field(&Binders::type, type));
constexpr auto arguments = field(&Reference::has_brackets, word("(", true)) >
                           field(&Reference::arguments, nested(-separated(expression))) > mark(")");
constexpr auto reference = node<Reference>(
    field(&Reference::name, name) >> -field(&Reference::prime, span_of(mark("'"))) >> -arguments);
constexpr auto labelled = field(&Labelled::label, label) > mark(":") >
                          field(&Labelled::formula, expression);

auto definition(OperandRule* /*rule*/) {
  const auto at_process = node<AtProcess>(
      mark("at") >
      field(&AtProcess::process,
            node<Reference>(field(&Reference::name, name_of("a process")) >> -arguments)));
  const auto quantified = node<Quantified>(
      field(&Quantified::is_universal, word("forall", true) | word("exists", false)) >
      field(&Quantified::binders, separated(binders)) > mark(".") >
      field(&Quantified::body, nested(expression)));
  const auto if_then_else = node<IfThenElse>(
      mark("if") > nested(field(&IfThenElse::condition, expression) > mark("then") >
                          field(&IfThenElse::then, expression) > mark("else") >
                          field(&IfThenElse::otherwise, expression)));
  return node<Expression>(number | reference | (mark("(") > nested(expression) > mark(")")) |
                          word("true", true) | word("false", false) | word("null", Null{}) |
                          at_process | quantified | if_then_else);
}

auto definition(ExpressionRule* /*rule*/) { return with_operators<Expression>(operators, operand); }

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
  const auto changes = node<Changes>(mark("changes") > field(&Changes::variables, separated(name)));
  const auto loop = node<Loop>(mark("for") > field(&Loop::binders, separated(binders)) >
                               field(&Loop::body, block));
  const auto statement = node<Statement>(branch | assignment | constraint | changes | loop |
                                         node<Labelled>(mark("assume") > labelled));
  return mark("{") > nested(*statement) > described("a statement or '}'", mark("}"));
}

auto symbols() {
  using Signature = Symbols::Signature;
  using Group = Symbols::Group;
  using enum Role;
  const auto signature =
      node<Signature>(field(&Signature::name, name) >> -field(&Signature::domain, bracketed(type)));
  const auto group = node<Group>(field(&Group::signatures, separated(signature)) > mark(":") >
                                 field(&Group::type, type));
  return node<Symbols>(field(&Symbols::role, word("const", Constant) | word("var", Variable) |
                                                 word("input", Input)) >
                       field(&Symbols::groups, separated(group)));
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
  const auto length =
      node<Length>(mark("len") > field(&Length::kind, word("<", Below) | word("<=", AtMost) |
                                                          word(">", Above) | word(">=", AtLeast)) >
                   field(&Length::bound, with_operators<Expression>(operators, operand, additive)));
  const auto item = described(
      "an event, 'true', '[', 'no' or 'len'",
      node<PieceItem>(word("true", PieceItem::Anything{}) | (mark("[") > expression > mark("]")) |
                      node<PieceItem::Without>(mark("no") > events) | length |
                      node<Events>(events)));
  const auto piece = node<std::vector<PieceItem>>(item >> *(mark("and") > item));
  return node<Never>(mark("never") > field(&Never::label, label) > mark(":") >
                     field(&Never::pieces, piece >> *(mark(";") > piece)));
}

auto refines() {
  using Value = Refines::Value;
  using Step = Refines::Step;
  const auto step = node<Step>((field(&Step::name, name) >> mark("->")) >
                               field(&Step::images, reference >> *(mark("or") > reference)));
  const auto value =
      node<Value>(((field(&Value::is_process, word("at", true)) > field(&Value::name, name)) |
                   field(&Value::name, name)) > -field(&Value::parameters, bracketed(binders)) >
                  mark("=") > field(&Value::value, expression));
  return node<Refines>(mark("refines") > field(&Refines::file, quoted) >
                       -(mark("{") >
                         *(field(&Refines::steps, step) | field(&Refines::values, value)) >
                         described("a mapping or '}'", mark("}"))));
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
  const auto link = node<Link>(field(&Link::role, name) > mark("=") > field(&Link::function, name));
  return node<Network>(mark("network") >
                       field(&Network::sort, node<Type>(field(&Type::name, name_of("a sort")))) >
                       mark("with") > field(&Network::links, separated(link)));
}

auto definition(DeclarationRule* /*rule*/) {
  const auto sorts = node<Sorts>(mark("sort") > field(&Sorts::names, separated(name)));
  const auto enumeration = node<Enum>(mark("enum") > field(&Enum::name, name) > mark("{") >
                                      field(&Enum::values, separated(name)) > mark("}"));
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
  return node<Declaration>(sorts | enumeration | symbols() | define | transition | process() |
                           start | component | never() | network() | refines() |
                           clause_or_import());
}

}  // namespace ast::grammar

std::vector<ast::Declaration> parse_spec(const SourcePtr& source) {
  return parsers::parse_source<std::vector<ast::Declaration>>(
      source, ast::grammar::lexicon, *ast::grammar::declaration, "a declaration");
}

ast::Expression parse_expression(const SourcePtr& source) {
  return parsers::parse_source<ast::Expression>(source, ast::grammar::lexicon,
                                                ast::grammar::expression, "an expression");
}

}  // namespace railproof::spec
