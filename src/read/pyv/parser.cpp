// The grammar and the precedences follow parser.py of mypyvy.

#include "read/precedence.h"
#include "read/pyv/syntax.h"
#include "support/collections.h"

namespace railproof::pyv {
namespace syntax_rules {

using namespace parsers;  // NOLINT(google-build-using-namespace)

const std::vector<std::string_view> declaration_keywords{
    "sort",      "mutable",   "immutable", "derived",    "axiom",      "init",
    "safety",    "invariant", "sketch",    "transition", "definition", "theorem",
    "zerostate", "onestate",  "twostate",  "sat",        "unsat"};

const Lexicon lexicon{
    .line_comment = "#",
    .reserved =
        concatenated(declaration_keywords,
                     std::vector<std::string_view>{"forall", "exists", "if", "then", "else", "let",
                                                   "in", "true", "false", "modifies"}),
    .spellings = {{"~", "!"}, {"~=", "!="}},
    .introducers = declaration_keywords,
    .long_symbols = {"<->", "->", "<=", ">=", "!=", "~="},
};

const OperatorTable<Prefix, Infix> operators{
    .prefix = {{"|", Prefix::Bullet, 4},
               {"&", Prefix::Bullet, 5},
               {"!", Prefix::Not, 8},
               {"-", Prefix::Minus, 8}},
    .infix = {{"<->", Infix::Iff, 1},
              {"->", Infix::Implies, 2},
              {"|", Infix::Or, 3},
              {"&", Infix::And, 4},
              {"=", Infix::Equal, 5, Grouping::None},
              {"!=", Infix::Unequal, 5, Grouping::None},
              {"<", Infix::Less, 5, Grouping::None},
              {"<=", Infix::LessEqual, 5, Grouping::None},
              {">", Infix::Greater, 5, Grouping::None},
              {">=", Infix::GreaterEqual, 5, Grouping::None},
              {"+", Infix::Plus, 6},
              {"-", Infix::Minus, 6},
              {"*", Infix::Times, 7}}};

struct ExpressionRule {};
constexpr auto expression = rule<ExpressionRule, Expression>("an expression");
constexpr auto sort = name_of("a sort");
constexpr auto binder =
    node<Binder>(field(&Binder::name, name) >> -(mark(":") > field(&Binder::sort, sort)));

auto definition(ExpressionRule /*rule*/) {
  using Reference = Expression::Reference;
  using Bracketed = Expression::Bracketed;
  using Quantified = Expression::Quantified;
  using Conditional = Expression::Conditional;
  using Let = Expression::Let;
  const auto inner = nested(expression);
  const auto arguments = field(&Reference::has_brackets, word("(", true)) >
                         field(&Reference::arguments, -separated(inner)) > mark(")");
  const auto reference =
      node<Reference>(field(&Reference::name, name) >>
                      -field(&Reference::is_primed, word("'", true)) >> -arguments);
  const auto brackets = node<Bracketed>(mark("(") > field(&Bracketed::inner, inner) > mark(")"));
  const auto quantified = node<Quantified>(
      field(&Quantified::is_universal, word("forall", true) | word("exists", false)) >
      field(&Quantified::binders, separated(binder)) > mark(".") > field(&Quantified::body, inner));
  const auto conditional = node<Conditional>(mark("if") > field(&Conditional::condition, inner) >
                                             mark("then") > field(&Conditional::then, inner) >
                                             mark("else") > field(&Conditional::otherwise, inner));
  const auto let = node<Let>(mark("let") > field(&Let::binder, binder) > mark("=") >
                             field(&Let::value, inner) > mark("in") > field(&Let::body, inner));
  const auto constant = word("true", true) | word("false", false) |
                        word("init", Expression::Clauses::Initial) |
                        word("safety", Expression::Clauses::Safety);
  return with_operators<Expression>(
      operators,
      node<Expression>(constant | number | reference | brackets | quantified | conditional | let));
}

constexpr auto annotations =
    ignored(*(mark("@") > label > *(mark("-") > label) > -bracketed(label)));
constexpr auto tag = -(mark("[") > label > mark("]"));

auto symbol_declaration() {
  using Symbol = SymbolDeclaration;
  const auto head = field(&Symbol::name, name) > -field(&Symbol::domain, bracketed(sort));
  const auto range = mark(":") > field(&Symbol::range, sort);
  const auto signature = (mark("relation") > head) | (mark("function") > head > range) |
                         (mark("constant") > field(&Symbol::name, name) > range);
  return node<Symbol>(
      (field(&Symbol::is_mutable, word("mutable", true) | word("immutable", false)) > signature >
       annotations) |
      (mark("derived") > mark("relation") > head > annotations > mark(":") >
       field(&Symbol::derivation, expression)));
}

auto trace_query() {
  using Call = TraceQuery::Call;
  const auto argument = node<Call::Argument>(mark("*") | field(&Call::Argument::value, expression));
  const auto call = node<Call>(field(&Call::transition, name) >>
                               -(field(&Call::has_brackets, word("(", true)) >
                                 field(&Call::arguments, -separated(argument)) > mark(")")));
  const auto step =
      node<TraceQuery::Step>((mark("any") > mark("transition")) |
                             field(&TraceQuery::Step::alternatives, call >> *(mark("|") > call)));
  const auto component =
      node<TraceQuery::Component>((mark("assert") > node<Box<Expression>>(expression)) | step);
  return node<TraceQuery>(
      field(&TraceQuery::is_satisfiable, word("sat", true) | word("unsat", false)) > mark("trace") >
      mark("{") > field(&TraceQuery::components, *component) > mark("}"));
}

auto declaration() {
  using Kind = ClauseDeclaration::Kind;
  const auto kind = word("axiom", Kind::Axiom) | word("init", Kind::Init) |
                    word("safety", Kind::Safety) | word("invariant", Kind::Invariant) |
                    (mark("sketch") > word("invariant", Kind::Invariant));
  const auto clause = node<ClauseDeclaration>(field(&ClauseDeclaration::kind, kind) >
                                              field(&ClauseDeclaration::tag, tag) >
                                              field(&ClauseDeclaration::formula, expression));
  const auto states =
      -(word("zerostate", false) | word("onestate", false) | word("twostate", true));
  const auto head =
      field(&NamedFormula::name, name) > -field(&NamedFormula::parameters, bracketed(binder));
  const auto body = field(&NamedFormula::body, expression);
  const auto defined =
      node<NamedFormula>((ignored(states) >> mark("definition")) > head > mark("=") > body);
  const auto transition = node<NamedFormula>(
      mark("transition") > head >
      -((mark("modifies") > field(&NamedFormula::modifies, separated(name))) | mark("=")) > body);
  const auto theorem =
      node<Theorem>((field(&Theorem::has_two_states, states) >> mark("theorem")) >
                    field(&Theorem::tag, tag) > field(&Theorem::formula, expression));
  return (mark("sort") > field(&Model::sorts, name) > annotations) |
         field(&Model::symbols, symbol_declaration()) | field(&Model::clauses, clause) |
         field(&Model::transitions, transition) | field(&Model::definitions, defined) |
         field(&Model::theorems, theorem) | field(&Model::traces, trace_query());
}

}  // namespace syntax_rules

Model parse_model(const SourcePtr& source) {
  return parsers::parse_source<Model>(source, syntax_rules::lexicon, *syntax_rules::declaration(),
                                      "a declaration");
}

}  // namespace railproof::pyv
