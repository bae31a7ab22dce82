#include "read/precedence.h"
#include "read/vlc/syntax.h"

namespace railproof::vlc {
namespace syntax_rules {

using namespace parsers;  // NOLINT(google-build-using-namespace)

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

const OperatorTable<Negation, Connective> operators{
    .prefix = {{"~", Negation::Not, 4}},
    .infix = {{"=>", Connective::Implies, 1, Grouping::None},
              {"#", Connective::Or, 2},
              {"&", Connective::And, 3}}};

struct FormulaRule {};
constexpr auto formula = rule<FormulaRule, Formula>("a formula");
constexpr auto constant = word("TRUE", true) | word("FALSE", false);

auto definition(FormulaRule /*rule*/) {
  const auto brackets = node<Formula::Bracketed>(
      mark("(") > field(&Formula::Bracketed::inner, nested(formula)) > mark(")"));
  return with_operators<Formula>(operators, node<Formula>(constant | name | brackets));
}

constexpr auto delay = ahead(mark("after") >> name >> mark(":")) > mark("after") > name > mark(":");
constexpr auto equation =
    node<Equation>((-mark("BOOL") >> field(&Equation::results, separated(name))) > mark("=") >
                   -field(&Equation::delay, delay) > field(&Equation::formula, formula));
constexpr auto requirement = node<LabelledFormula>(
    field(&LabelledFormula::label, label) > mark(":") > field(&LabelledFormula::formula, formula));

}  // namespace syntax_rules

std::vector<Equation> parse_equations(const SourcePtr& source) {
  return parsers::parse_source<std::vector<Equation>>(source, syntax_rules::program_lexicon,
                                                      *syntax_rules::equation, "an equation");
}

std::vector<Equation> parse_vendor_equations(const SourcePtr& source) {
  return parsers::parse_source<std::vector<Equation>>(source, syntax_rules::vendor_lexicon,
                                                      *syntax_rules::equation, "'BOOL'");
}

std::vector<LabelledFormula> parse_requirements(const SourcePtr& source) {
  return parsers::parse_source<std::vector<LabelledFormula>>(
      source, syntax_rules::requirement_lexicon, *syntax_rules::requirement, "a label");
}

}  // namespace railproof::vlc
