#include "read/kyx/parser.h"

#include "read/grammar.h"

namespace railproof::kyx {
namespace syntax_rules {

using namespace grammar;  // NOLINT(google-build-using-namespace)
using enum Operator::Place;

const Lexicon lexicon{
    .has_block_comments = true,
    .reserved = {"End", "true", "false", "if", "else"},
    .spellings = {{"∀", "\\forall"},
                  {"∃", "\\exists"},
                  {"∧", "&"},
                  {"∨", "|"},
                  {"¬", "!"},
                  {"→", "->"},
                  {"↔", "<->"},
                  {"≤", "<="},
                  {"≥", ">="},
                  {"≠", "!="},
                  {"−", "-"},
                  {"∪", "++"},
                  {"′", "'"}},
    .introducers = {"ArchiveEntry", "Theorem", "Lemma", "SharedDefinitions", "Definitions",
                    "ProgramVariables", "Problem", "Tactic"},
    .long_symbols = {"<->", "->", "<=", ">=", "!=", ":=", "::=", "++", "^@", "\\forall",
                     "\\exists"},
};

const std::vector<Operator> connectives{
    {"<->", Infix, 1}, {"->", Infix, 2}, {"|", Infix, 3}, {"&", Infix, 4}};
// What binds tighter than a connective.
const std::vector<Operator> operators{
    {"!", Prefix, 1}, {"=", Infix, 2},  {"!=", Infix, 2}, {"<", Infix, 2}, {"<=", Infix, 2},
    {">", Infix, 2},  {">=", Infix, 2}, {"+", Infix, 3},  {"-", Infix, 3}, {"*", Infix, 4},
    {"/", Infix, 4},  {"-", Prefix, 5}, {"^", Infix, 6}};

const x3::rule<struct Expression> expression = "a formula or a term";
const x3::rule<struct Tight> tight = "a formula or a term";
const x3::rule<struct Operand> operand = "a formula or a term";
const x3::rule<struct Choice> program = "a program";
const x3::rule<struct Statement> statement = "a program";

const auto reference = node(Form::Reference, name >> -word("'") >> -bracketed(expression));
const auto operand_def =
    number | reference | list(nested(mark("(") > expression > mark(")")) >> -word("'")) |
    phrase(word("true") | word("false") | ((word("\\forall") | word("\\exists")) > name > tight) |
           (word("[") > program > mark("]") > tight) | (word("<") > program > mark(">") > tight));
const auto tight_def = with_operators(operators, operand);
const auto expression_def = with_operators(connectives, tight);

const auto annotations = list(*(mark("@") > list(name > bracketed(expression))));
const auto equation = list((name >> mark("'") >> mark("=")) > tight);
const auto flow = list(separated(equation)) >> list(-(word("&") > expression));
const auto block = mark("{") > program > mark("}");
// In braces stand a flow or a program, then "*" or "^@", and annotations.
const auto statement_def =
    nested(phrase((word("?") > expression > mark(";")) |
                  (word("if") > mark("(") > expression > mark(")") > block >
                   -(mark("else") > (block | statement)) > -mark(";")) |
                  (word("{") > (node(Form::Chain, flow) | program) > mark("}") >
                   list(*(word("*") | word("^@"))) > annotations > -mark(";")))) |
    list(reference > -(mark(":=") > (word("*") | expression)) > mark(";"));
const auto sequence = described("a program", list(+statement));
const auto program_def = list(sequence >> *(mark("++") > sequence));

const auto end = mark("End") > mark(".");
const auto parameter = list(mark("Real") > -name);
const auto declarator = list(name >> (bracketed(parameter) | list(x3::eps)) >>
                             -((mark("=") | mark("<->")) > expression));
const auto definition =
    phrase(((word("Real") | word("Bool")) > list(separated(declarator)) > mark(";")) |
           (word("HP") > name > -(mark("::=") > block) > mark(";")) |
           (word("import") > list(*(!mark(";") >> any_token)) > mark(";")));
const auto definitions = list(*definition) > described("a definition or 'End.'", end);
const auto section = phrase(((word("Definitions") | word("ProgramVariables")) > definitions) |
                            (word("Problem") > expression > end) |
                            (word("Tactic") > -quoted > -mark(".") >
                             list(*(!(mark("End") >> mark(".")) >> any_token)) > end) |
                            ((name >> quoted) > mark(".")));
const auto entry = phrase((word("SharedDefinitions") > definitions) |
                          ((word("ArchiveEntry") | word("Theorem") | word("Lemma") |
                            word("Exercise")) > list(-(name > mark(":"))) > quoted > -mark(".") >
                           list(*section) > described("a section or 'End.'", end)));

BOOST_SPIRIT_DEFINE(expression, tight, operand, program, statement)

}  // namespace syntax_rules

Syntax parse_archive(const SourcePtr& source) {
  return grammar::parse_source(source, syntax_rules::lexicon, grammar::list(*syntax_rules::entry),
                               "an archive entry");
}

Syntax parse_expression(const SourcePtr& source) {
  return grammar::parse_source(source, syntax_rules::lexicon, syntax_rules::expression,
                               "a formula or a term");
}

}  // namespace railproof::kyx
