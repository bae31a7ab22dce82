#include "read/vlc/reader.h"

#include <fmt/core.h>

#include <map>

#include "logic/build.h"
#include "read/limits.h"
#include "read/vlc/parser.h"
#include "read/vlc/vendor.h"
#include "support/collections.h"

namespace railproof::vlc {
namespace {

using Form = Syntax::Form;
using Uses = std::vector<std::pair<std::string, Span>>;

constexpr std::size_t longest_delay = 1000;

class FormulaReader {
 public:
  /// In the vendor's form, "and" binds tighter than "or".
  explicit FormulaReader(bool has_precedence) : has_precedence_(has_precedence) {}

  Term read(const Syntax& syntax) {
    if (syntax.is(Form::List)) return read(syntax[0]);
    if (syntax.is(Form::Prefix)) return negation(read(syntax[1]));
    if (syntax.is(Form::Chain)) return chain(syntax);
    if (syntax.text == "TRUE" || syntax.text == "FALSE") return truth(syntax.text == "TRUE");
    uses.emplace_back(syntax.text, syntax.span);
    return vital::variable(syntax.text);
  }

  Uses uses;

 private:
  Term chain(const Syntax& syntax) {
    const std::string& connective = syntax[1].text;
    std::vector<Term> operands;
    for (std::size_t i = 0; i < syntax.size(); i += 2) {
      if (connective == "#" && syntax[i].is(Form::Chain) && !has_precedence_)
        throw InputError(syntax[i].span, "mixing '&' and '#' needs brackets");
      operands.push_back(read(syntax[i]));
    }
    if (connective != "=>")
      return connective == "&" ? conjunction(operands) : disjunction(operands);
    if (operands.size() > 2) throw InputError(syntax[3].span, "a second '=>' needs brackets");
    return implication(operands[0], operands[1]);
  }

  bool has_precedence_;
};

std::size_t delay_in(const Syntax& list) {
  if (list.size() == 0) return 0;
  const std::string& digits = list[0].text;
  if (digits.size() > 4 || digits.find_first_not_of("0123456789") != std::string::npos ||
      std::stoul(digits) > longest_delay)
    throw InputError(list[0].span,
                     fmt::format("expected a number of cycles up to {}", longest_delay));
  return std::stoul(digits);
}

}  // namespace

vital::Program read_program(const SourcePtr& source) {
  const bool is_vendor = is_vendor_form(*source);
  const VendorFile file = is_vendor ? split_vendor_file(source) : VendorFile{source};
  const Syntax equations =
      is_vendor ? parse_vendor_equations(file.equations) : parse_equations(source);
  if (equations.children.empty()) throw InputError(Span{source}, "there are no equations");
  vital::Program program{{}, file.inputs};
  FormulaReader reader(is_vendor);
  std::map<std::string, Span> assigned;
  for (const Syntax& equation : equations.children) {
    Term formula = within_limits(equation.span, [&] { return reader.read(equation[2]); });
    std::size_t delay = delay_in(equation[1]);
    for (const Syntax& name : equation[0].children) {
      if (name.text == "TRUE" || name.text == "FALSE")
        throw InputError(name.span, "a constant cannot be assigned");
      if (const auto [first, is_new] = assigned.emplace(name.text, name.span); !is_new) {
        program.warnings.push_back(
            {"assigned-twice",
             fmt::format("'{}' is also assigned in line {}; the later value wins", name.text,
                         first->second.line()),
             name.span});
      }
      // Further results copy the first, which the formula may have read.
      program.equations.push_back({name.text, std::exchange(formula, vital::variable(name.text)),
                                   std::exchange(delay, 0), equation.span});
    }
  }
  for (const auto& [name, where] : reader.uses) {
    if (!assigned.contains(name) && vital::dated(name).cycles_ago > 0)
      throw InputError(
          where,
          "only a requirement can speak of an earlier cycle; keep the value in a name of its own");
    program.declared_inputs.push_back(name);
  }
  return program;
}

std::vector<vital::Requirement> read_requirements(const SourcePtr& source) {
  std::map<std::string, Span> labels;
  return mapped(parse_requirements(source).children, [&](const Syntax& line) {
    if (const auto [first, is_new] = labels.emplace(line[0].text, line[0].span); !is_new)
      throw InputError(line[0].span,
                       fmt::format("this label is already used in line {}", first->second.line()));
    const Syntax& formula = line[1];
    const bool has_premise =
        formula.is(Form::Chain) && formula.size() == 3 && formula[1].text == "=>";
    FormulaReader reader(false);
    return within_limits(line.span, [&] {
      const Term premise = has_premise ? reader.read(formula[0]) : truth(true);
      const Term conclusion = reader.read(has_premise ? formula[2] : formula);
      return vital::Requirement{line[0].text, premise,   conclusion,
                                "",           line.span, std::move(reader.uses)};
    });
  });
}

}  // namespace railproof::vlc
