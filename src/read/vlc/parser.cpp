#include "read/vlc/parser.h"

#include "read/grammar.h"

namespace railproof::vlc {
namespace syntax_rules {

using namespace grammar;  // NOLINT(google-build-using-namespace)
using enum Operator::Place;

std::size_t name_length(std::string_view text) {
  const auto is_part = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '_' || c == '-' || c >= 0x80;
  };
  return text[0] == '-'
             ? 0
             : static_cast<std::size_t>(std::ranges::find_if_not(text, is_part) - text.begin());
}

// Formulas have no colon, so what stands before one is a label. It starts as a name does, and so
// never with a connective that carries on the line above.
std::size_t label_or_name_length(std::string_view text) {
  constexpr std::size_t longest_label = 500;
  const std::string_view head = text.substr(0, text.substr(0, longest_label).find_first_of(":\n"));
  if (name_length(text) == 0 || !text.substr(head.size()).starts_with(':') ||
      head.find("//") != std::string_view::npos)
    return name_length(text);
  return head.find_last_not_of(" \t") + 1;
}

const Lexicon program_lexicon{
    .line_comment = "//", .long_symbols = {"=>"}, .name_length = name_length};
const Lexicon requirement_lexicon{
    .line_comment = "//", .long_symbols = {"=>"}, .name_length = label_or_name_length};
const Lexicon vendor_lexicon{.reserved = {"BOOL"},
                             .spellings = {{".N.", "~"}, {"*", "&"}, {"+", "#"}},
                             .long_symbols = {".N."},
                             .name_length = name_length};

const std::vector<Operator> operators{
    {"=>", Infix, 1}, {"#", Infix, 2}, {"&", Infix, 3}, {"~", Prefix, 4}};

const x3::rule<struct Formula> formula = "a formula";
const auto formula_def =
    with_operators(operators, name | list(nested(mark("(") > formula > mark(")"))));
BOOST_SPIRIT_DEFINE(formula)

const auto delay =
    list(-(&(mark("after") >> name >> mark(":")) > mark("after") > name > mark(":")));
const auto equation = list((-mark("BOOL") >> list(separated(name))) > mark("=") > delay > formula);
const auto requirement = list(label > mark(":") > formula);

}  // namespace syntax_rules

Syntax parse_equations(const SourcePtr& source) {
  return grammar::parse_source(source, syntax_rules::program_lexicon,
                               grammar::list(*syntax_rules::equation), "an equation");
}

Syntax parse_vendor_equations(const SourcePtr& source) {
  return grammar::parse_source(source, syntax_rules::vendor_lexicon,
                               grammar::list(*syntax_rules::equation), "'BOOL'");
}

Syntax parse_requirements(const SourcePtr& source) {
  return grammar::parse_source(source, syntax_rules::requirement_lexicon,
                               grammar::list(*syntax_rules::requirement), "a label");
}

}  // namespace railproof::vlc
