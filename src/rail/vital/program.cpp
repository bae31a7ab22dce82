#include "rail/vital/program.h"

#include <fmt/core.h>

#include "logic/build.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof::vital {
namespace {

std::string as_operand(Term formula) {
  const bool is_simple = formula.operands().empty() || formula.is(Op::Not);
  return is_simple ? to_text(formula) : "(" + to_text(formula) + ")";
}

}  // namespace

Term variable(const std::string& name) { return call(Symbol(name, {}, {Sort::boolean()})); }

std::string to_text(Term formula) {
  switch (formula.op()) {
    case Op::Literal: return formula.is_true() ? "TRUE" : "FALSE";
    case Op::Not: return "~" + as_operand(formula[0]);
    case Op::And: return join(mapped(formula.operands(), as_operand), " & ");
    case Op::Or: return join(mapped(formula.operands(), as_operand), " # ");
    case Op::Implies: return as_operand(formula[0]) + " => " + as_operand(formula[1]);
    default: return formula.symbol().name();
  }
}

Term Requirement::formula() const { return implication(premise, conclusion); }

std::string Requirement::text() const {
  return fmt::format("// {}\n{}: {}{}\n", comment, label,
                     premise.is_true() ? "" : to_text(premise) + " => ", to_text(conclusion));
}

Dated dated(const std::string& written) {
  constexpr std::string_view mark = "_J_";
  constexpr std::size_t most_digits = 9;
  const std::size_t at = written.rfind(mark);
  if (at == std::string::npos || at == 0) return {written};
  const std::string digits = written.substr(at + mark.size());
  if (digits.empty() || digits.size() > most_digits ||
      digits.find_first_not_of("0123456789") != std::string::npos)
    return {written};
  return {written.substr(0, at), std::stoul(digits)};
}

}  // namespace railproof::vital
