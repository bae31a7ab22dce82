#include "read/rail/parser.h"

#include "read/grammar.h"
#include "support/collections.h"

namespace railproof::rail {
namespace syntax_rules {

using namespace grammar;  // NOLINT(google-build-using-namespace)
using enum Operator::Place;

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

const std::vector<Operator> operators{
    {"<->", Infix, 1}, {"->", Infix, 2}, {"or", Infix, 3}, {"and", Infix, 4}, {"not", Prefix, 5},
    {"=", Infix, 6},   {"!=", Infix, 6}, {"<", Infix, 6},  {"<=", Infix, 6},  {">", Infix, 6},
    {">=", Infix, 6},  {"+", Infix, 7},  {"-", Infix, 7},  {"*", Infix, 8},   {"/", Infix, 8},
    {"-", Prefix, 9},  {"^", Infix, 10}};

const x3::rule<struct Expression> expression = "an expression";
const x3::rule<struct Operand> operand = "an expression";
const x3::rule<struct Block> block = "'{'";
const x3::rule<struct Conditional> conditional = "'if'";
const x3::rule<struct Binders> binders = "a name";

const x3::rule<struct Declaration> declaration = "a declaration";
const x3::rule<struct Amount> amount = "an expression";
const std::vector<Operator> arithmetic =
    filtered(operators, [](const Operator& o) { return o.precedence > 6; });

const auto type = list(name_of("a type") >> -word("?"));
const auto binders_def = list(separated(list(list(separated(name)) > mark(":") > type)));
const auto parameters = (mark("(") > (binders | list(x3::eps)) > mark(")")) | list(x3::eps);
const auto reference = node(Form::Reference, name >> -word("'") >> -bracketed(expression));

const auto operand_def =
    number | reference | nested(mark("(") > expression > mark(")")) |
    phrase(word("true") | word("false") | word("null") |
           (word("at") > node(Form::Reference, name_of("a process") >> -bracketed(expression))) |
           ((word("forall") | word("exists")) > binders > mark(".") > expression) |
           (word("if") > expression > mark("then") > expression > mark("else") > expression));
const auto expression_def = with_operators(operators, operand);

const auto amount_def = with_operators(arithmetic, operand);

const auto conditional_def =
    nested(phrase(word("if") > expression > block > -(mark("else") > (block | conditional))));
const auto statement =
    conditional | list(reference > mark(":=") > expression) |
    phrase(((word("require") | word("ensure")) > expression) |
           (word("assume") > label > mark(":") > expression) |
           (word("changes") > list(separated(name))) | (word("for") > binders > block));
const auto block_def =
    nested(list(mark("{") > *statement > described("a statement or '}'", mark("}"))));

const auto signature = list(name >> (bracketed(type) | list(x3::eps)));
const auto signatures = list(separated(list(list(separated(signature)) > mark(":") > type)));
const auto branch = list(name_of("a transition") > mark("->") > name > *(mark("->") > name));
const auto import_tail = quoted > list(-(mark("as") > label)) >
                         list(-(mark("with") > separated(list(name >> -(mark("=") > expression)))));
// Labels may be keywords, so a colon decides.
const auto clause_kind =
    word("axiom") | word("assume") | word("guarantee") | word("invariant") | word("safety") |
    (word("init") >> -(!(mark("invariant") >> mark(":")) >> word("invariant")));
const auto clause =
    described("a label", (&(mark("import") >> !mark(":")) > phrase(word("import") > import_tail)) |
                             list(label > mark(":") > expression));

const auto events = list(name_of("a transition") >> *(mark("or") > name));
const auto relation = word("<") | word("<=") | word(">") | word(">=");
const auto phase_item =
    described("an event, 'true', '[', 'no' or 'len'",
              phrase(word("true") | (word("[") > expression > mark("]")) | (word("no") > events) |
                     (word("len") > relation > amount)) |
                  events);
const auto piece = list(phase_item >> *(mark("and") > phase_item));
const auto mapping = list(word("at") > name > parameters > mark("=") > expression) |
                     list(name >> ((word("->") > list(reference >> *(mark("or") > reference))) |
                                   (parameters > mark("=") > expression)));

const auto declaration_def = phrase(
    (word("component") > name > parameters >
     nested(list(mark("{") > *declaration > described("a declaration or '}'", mark("}"))))) |
    (word("network") > list(name_of("a sort")) > mark("with") >
     list(separated(list(name > mark("=") > name)))) |
    (word("never") > label > mark(":") > list(piece >> *(mark(";") > piece))) |
    (word("refines") > quoted >
     list(-(mark("{") > *mapping > described("a mapping or '}'", mark("}"))))) |
    (word("sort") > list(separated(name))) |
    (word("enum") > name > mark("{") > list(separated(name)) > mark("}")) |
    ((word("const") | word("var") | word("input")) > signatures) |
    (word("define") > name > parameters > mark("=") > expression) |
    (word("transition") > name > parameters > list(-(mark("by") > separated(expression))) > block) |
    (word("process") > name > mark("=") > list(branch >> *(mark("[]") > branch))) |
    (word("run") > name_of("a process")) | (word("import") > import_tail) | (clause_kind > clause));

BOOST_SPIRIT_DEFINE(expression, operand, block, conditional, binders, declaration, amount)

}  // namespace syntax_rules

Syntax parse_spec(const SourcePtr& source) {
  return grammar::parse_source(source, syntax_rules::lexicon,
                               grammar::list(*syntax_rules::declaration), "a declaration");
}

Syntax parse_expression(const SourcePtr& source) {
  return grammar::parse_source(source, syntax_rules::lexicon, syntax_rules::expression,
                               "an expression");
}

}  // namespace railproof::rail
