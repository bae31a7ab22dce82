#include "read/pyv/parser.h"

#include "read/grammar.h"
#include "support/collections.h"

namespace railproof::pyv {
namespace syntax_rules {

using namespace grammar;  // NOLINT(google-build-using-namespace)
using enum Operator::Place;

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

// "&" and "|" may also stand before the first operand, where they mean nothing.
const std::vector<Operator> operators{
    {"<->", Infix, 1}, {"->", Infix, 2}, {"|", Infix, 3},  {"|", Prefix, 4}, {"&", Infix, 4},
    {"&", Prefix, 5},  {"=", Infix, 5},  {"!=", Infix, 5}, {"<", Infix, 5},  {"<=", Infix, 5},
    {">", Infix, 5},   {">=", Infix, 5}, {"+", Infix, 6},  {"-", Infix, 6},  {"*", Infix, 7},
    {"!", Prefix, 8},  {"-", Prefix, 8}};

const x3::rule<struct Expression> expression = "an expression";
const x3::rule<struct Operand> operand = "an expression";

const auto sort = name_of("a sort");
const auto binder = list(name >> -(mark(":") > sort));
const auto reference = node(Form::Reference, name >> -word("'") >> -bracketed(expression));
const auto operand_def =
    number | reference | nested(mark("(") > expression > mark(")")) |
    phrase(word("true") | word("false") | word("init") | word("safety") |
           ((word("forall") | word("exists")) > list(separated(binder)) > mark(".") > expression) |
           (word("if") > expression > mark("then") > expression > mark("else") > expression) |
           (word("let") > name > mark("=") > expression > mark("in") > expression));
const auto expression_def = with_operators(operators, operand);

const auto annotations = list(*(mark("@") > label > -bracketed(label)));
const auto domain = bracketed(sort) | list(x3::eps);
const auto symbol =
    (word("relation") > name > domain > list(x3::eps) > annotations) |
    (word("constant") > name > list(x3::eps) > mark(":") > list(sort) > annotations) |
    (word("function") > name > domain > mark(":") > list(sort) > annotations);
const auto tag = list(-(mark("[") > label > mark("]")));
const auto parameters = bracketed(binder) | list(x3::eps);
const auto statefulness = mark("zerostate") | mark("onestate") | mark("twostate");
const auto stated = (word("definition") > name > parameters > mark("=") > expression) |
                    (word("theorem") > tag > expression);
const auto step = (mark("any") > mark("transition")) | (name >> -bracketed(word("*") | expression));
const auto trace = mark("trace") > mark("{") >
                   list(*((mark("assert") > expression) | (step >> *(mark("|") > step)))) >
                   mark("}");

const auto declaration = phrase(
    (word("sort") > name > annotations) | ((word("mutable") | word("immutable")) > symbol) |
    (word("derived") > word("relation") > name > domain > list(x3::eps) > annotations > mark(":") >
     expression) |
    ((word("axiom") | word("init") | word("safety") | word("invariant")) > tag > expression) |
    (word("sketch") > mark("invariant") > tag > expression) |
    (word("transition") > name > parameters > list(-(mark("modifies") > separated(name))) >
     expression) |
    stated | (statefulness > stated) | ((word("sat") | word("unsat")) > trace));

BOOST_SPIRIT_DEFINE(expression, operand)

}  // namespace syntax_rules

Syntax parse_model(const SourcePtr& source) {
  return grammar::parse_source(source, syntax_rules::lexicon,
                               grammar::list(*syntax_rules::declaration), "a declaration");
}

}  // namespace railproof::pyv
