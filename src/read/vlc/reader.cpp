#include "read/vlc/reader.h"

#include <fmt/core.h>

#include <map>

#include "logic/build.h"
#include "read/limits.h"
#include "read/vlc/syntax.h"
#include "read/vlc/vendor.h"
#include "support/collections.h"

namespace railproof::vlc {
namespace {

using Uses = std::vector<std::pair<std::string, Span>>;

constexpr std::size_t longest_delay = 1000;

class FormulaReader {
 public:
  /// In the vendor's form, "and" binds tighter than "or".
  explicit FormulaReader(bool has_precedence) : has_precedence_(has_precedence) {}

  Term read(const Formula& formula) {
    return syntax::match(
        formula, [](bool value) { return truth(value); },
        [&](const syntax::Name& name) {
          uses.emplace_back(name.text, name.span);
          return vital::variable(name.text);
        },
        [&](const Formula::Negated& negated) { return negation(read(*negated.operand)); },
        [&](const Formula::Chain& chain) { return connected(chain); },
        [&](const Formula::Bracketed& brackets) { return read(*brackets.inner); });
  }

  Uses uses;

 private:
  Term connected(const Formula::Chain& chain) {
    const Connective connective = chain.links.front().op;
    const auto operand = [&](const Formula& part) {
      if (connective == Connective::Or && syntax::as<Formula::Chain>(part) && !has_precedence_)
        throw InputError(part.span, "mixing '&' and '#' needs brackets");
      return read(part);
    };
    std::vector<Term> operands{operand(*chain.first)};
    for (const auto& link : chain.links) operands.push_back(operand(link.operand));
    switch (connective) {
      case Connective::And: return conjunction(operands);
      case Connective::Or: return disjunction(operands);
      case Connective::Implies: break;
    }
    return implication(operands.front(), operands.back());
  }

  bool has_precedence_;
};

std::size_t cycles_in(const syntax::Name& delay) {
  const std::string& digits = delay.text;
  if (digits.size() > 4 || digits.find_first_not_of("0123456789") != std::string::npos ||
      std::stoul(digits) > longest_delay)
    throw InputError(delay.span,
                     fmt::format("expected a number of cycles up to {}", longest_delay));
  return std::stoul(digits);
}

}  // namespace

vital::Program read_program(const SourcePtr& source) {
  const bool is_vendor = is_vendor_form(*source);
  const VendorFile file = is_vendor ? split_vendor_file(source) : VendorFile{source};
  const std::vector<Equation> equations =
      is_vendor ? parse_vendor_equations(file.equations) : parse_equations(source);
  if (equations.empty()) throw InputError(Span{source}, "there are no equations");
  vital::Program program{{}, file.inputs};
  FormulaReader reader(is_vendor);
  std::map<std::string, Span> assigned;
  for (const Equation& equation : equations) {
    Term formula = within_limits(equation.span, [&] { return reader.read(equation.formula); });
    std::size_t delay = equation.delay ? cycles_in(*equation.delay) : 0;
    for (const syntax::Name& name : equation.results) {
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
  const std::vector<LabelledFormula> lines = parse_requirements(source);
  if (lines.empty()) throw InputError(Span{source}, "there are no requirements");
  return mapped(lines, [&](const LabelledFormula& line) {
    if (const auto [first, is_new] = labels.emplace(line.label.text, line.label.span); !is_new)
      throw InputError(line.label.span,
                       fmt::format("this label is already used in line {}", first->second.line()));
    const auto* chain = syntax::as<Formula::Chain>(line.formula);
    const bool has_premise = chain != nullptr && chain->links.front().op == Connective::Implies;
    FormulaReader reader(false);
    return within_limits(line.span, [&] {
      const Term premise = has_premise ? reader.read(*chain->first) : truth(true);
      const Term conclusion =
          reader.read(has_premise ? chain->links.front().operand : line.formula);
      return vital::Requirement{line.label.text,       premise, conclusion, "", line.span,
                                std::move(reader.uses)};
    });
  });
}

}  // namespace railproof::vlc
