// The infix operators of `Expressions`.

#include <fmt/core.h>

#include <utility>

#include "logic/build.h"
#include "read/rail/conditions.h"
#include "read/rail/expressions.h"
#include "support/diagnostic.h"
#include "support/text.h"

namespace railproof::rail {
namespace {

constexpr long highest_exponent = 100;

}  // namespace

void Expressions::check_alike(Term a, Term b, const Span& where) {
  if (a.sort() == b.sort() || (a.sort().is_number() && b.sort().is_number())) return;
  throw InputError(where, fmt::format("expected {}, found {}", a.sort().name(), b.type().name()));
}

Checked Expressions::chain(const Syntax& syntax) {
  const std::string& word = syntax[1].text;
  if (word == "and" || word == "or" || word == "->" || word == "<->") return connectives(syntax);
  if (word == "+" || word == "-" || word == "*" || word == "/") return arithmetic(syntax);
  return word == "^" ? exponentiation(syntax) : comparisons(syntax);
}

Checked Expressions::connectives(const Syntax& syntax) {
  const std::string& word = syntax[1].text;
  std::vector<Term> parts;
  Conditions conditions;
  for (std::size_t i = 0; i < syntax.size(); i += 2) {
    Checked part = formula(syntax[i]);
    if (word != "<->" && !part.conditions.empty()) {
      const Term reached = word == "or" ? conjunction(mapped(parts, negation)) : conjunction(parts);
      part.conditions = guarded(reached, part.conditions);
    }
    merge(conditions, part.conditions);
    parts.push_back(part.term);
  }
  if (word == "and") return {conjunction(parts), conditions};
  if (word == "or") return {disjunction(parts), conditions};
  Term result = parts.back();
  for (std::size_t i = parts.size() - 1; i-- > 0;) {
    result = word == "->" ? implication(parts[i], result) : equal(parts[i], result);
  }
  return {result, conditions};
}

Checked Expressions::comparisons(const Syntax& syntax) {
  auto [left, right] = alike(syntax[0], syntax[2], std::nullopt);
  Conditions conditions = left.conditions;
  std::vector<Term> links;
  for (std::size_t i = 1; i < syntax.size(); i += 2) {
    if (i > 1) {
      left = std::exchange(right, infer(syntax[i + 1], right.term.sort()));
      check_alike(left.term, right.term, syntax[i + 1].span);
    }
    const std::string& relation = syntax[i].text;
    if (relation != "=" && relation != "!=" && !left.term.sort().is_number()) {
      throw InputError(syntax[i].span, fmt::format("'{}' compares numbers, not {}", relation,
                                                   left.term.type().name()));
    }
    if (!right.conditions.empty()) merge(conditions, guarded(conjunction(links), right.conditions));
    links.push_back(compared(left.term, relation, right.term));
  }
  return {conjunction(links), conditions};
}

Checked Expressions::arithmetic(const Syntax& syntax) {
  auto [first, conditions] = number(syntax[0]);
  std::vector<Term> parts{first};
  for (std::size_t i = 1; i < syntax.size(); i += 2) {
    const Syntax& operand = syntax[i + 1];
    const Checked next = number(operand);
    merge(conditions, next.conditions);
    if (syntax[i].is_word("/")) {
      merge(conditions,
            {{unequal(next.term, numeral(0, next.term.sort())), operand.span,
              fmt::format("the divisor {} may be zero", single_spaced(operand.span.text()))}});
      parts = {quotient(product(parts), next.term)};
    } else {
      parts.push_back(syntax[i].is_word("-") ? negative(next.term) : next.term);
    }
  }
  const bool adds = syntax[1].is_word("+") || syntax[1].is_word("-");
  return {adds ? sum(parts) : product(parts), conditions};
}

Checked Expressions::exponentiation(const Syntax& syntax) {
  if (syntax.size() > 3) throw InputError(syntax[3].span, "use brackets for a power of a power");
  const Checked base = number(syntax[0]);
  const Term exponent = number(syntax[2]).term;
  if (!exponent.is_numeral() || !exponent.number().is_integer() || exponent.number() < Number(0) ||
      exponent.number() > Number(highest_exponent)) {
    throw InputError(syntax[2].span,
                     fmt::format("an exponent is a whole number from 0 to {}", highest_exponent));
  }
  return {power(base.term, exponent.number().rational().get_num().get_ui()), base.conditions};
}

}  // namespace railproof::rail
