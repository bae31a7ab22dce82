// The infix operators of `Expressions`.

#include <fmt/core.h>

#include <utility>

#include "logic/build.h"
#include "read/rail/conditions.h"
#include "read/rail/expressions.h"
#include "support/diagnostic.h"
#include "support/text.h"

namespace railproof::spec {
namespace {

constexpr long highest_exponent = 100;

const ast::Expression& operand_at(const ast::Chain& chain, std::size_t index) {
  return index == 0 ? *chain.first : chain.links[index - 1].operand;
}

Term related(Term a, ast::Relation relation, Term b) {
  switch (relation) {
    case ast::Relation::Equal: return equal(a, b);
    case ast::Relation::Unequal: return unequal(a, b);
    case ast::Relation::Less: return less(a, b);
    case ast::Relation::AtMost: return less_equal(a, b);
    case ast::Relation::Greater: return less(b, a);
    case ast::Relation::AtLeast: break;
  }
  return less_equal(b, a);
}

}  // namespace

void Expressions::check_alike(Term a, Term b, const Span& where) {
  if (a.sort() == b.sort() || (a.sort().is_number() && b.sort().is_number())) return;
  throw InputError(where, fmt::format("expected {}, found {}", a.sort().name(), b.type().name()));
}

Checked Expressions::chain(const ast::Chain& syntax) {
  return std::visit(syntax::Overloads{[&](ast::Connective op) { return connectives(syntax, op); },
                                      [&](ast::Relation) { return comparisons(syntax); },
                                      [&](ast::Arithmetic) { return arithmetic(syntax); },
                                      [&](ast::Power) { return exponentiation(syntax); }},
                    syntax.links.front().op);
}

Checked Expressions::connectives(const ast::Chain& syntax, ast::Connective connective) {
  using enum ast::Connective;
  std::vector<Term> parts;
  Conditions conditions;
  for (std::size_t i = 0; i <= syntax.links.size(); ++i) {
    Checked part = formula(operand_at(syntax, i));
    if (connective != Iff && !part.conditions.empty()) {
      const Term reached =
          connective == Or ? conjunction(mapped(parts, negation)) : conjunction(parts);
      part.conditions = guarded(reached, part.conditions);
    }
    merge(conditions, part.conditions);
    parts.push_back(part.term);
  }
  if (connective == And) return {conjunction(parts), conditions};
  if (connective == Or) return {disjunction(parts), conditions};
  Term result = parts.back();
  for (std::size_t i = parts.size() - 1; i-- > 0;) {
    result = connective == Implies ? implication(parts[i], result) : equal(parts[i], result);
  }
  return {result, conditions};
}

Checked Expressions::comparisons(const ast::Chain& syntax) {
  auto [left, right] = alike(*syntax.first, syntax.links.front().operand, std::nullopt);
  Conditions conditions = left.conditions;
  std::vector<Term> links;
  for (const auto& [op, where, operand] : syntax.links) {
    if (!links.empty()) {
      left = std::exchange(right, infer(operand, right.term.sort()));
      check_alike(left.term, right.term, operand.span);
    }
    const auto relation = std::get<ast::Relation>(op);
    if (relation != ast::Relation::Equal && relation != ast::Relation::Unequal &&
        !left.term.sort().is_number()) {
      throw InputError(where, fmt::format("'{}' compares numbers, not {}", where.text(),
                                          left.term.type().name()));
    }
    if (!right.conditions.empty()) merge(conditions, guarded(conjunction(links), right.conditions));
    links.push_back(related(left.term, relation, right.term));
  }
  return {conjunction(links), conditions};
}

Checked Expressions::arithmetic(const ast::Chain& syntax) {
  using enum ast::Arithmetic;
  auto [first, conditions] = number(*syntax.first);
  std::vector<Term> parts{first};
  for (const auto& [op, where, operand] : syntax.links) {
    const Checked next = number(operand);
    merge(conditions, next.conditions);
    if (op == ast::Infix(Over)) {
      merge(conditions,
            {{unequal(next.term, numeral(0, next.term.sort())), operand.span,
              fmt::format("the divisor {} may be zero", single_spaced(operand.span.text()))}});
      parts = {quotient(product(parts), next.term)};
    } else {
      parts.push_back(op == ast::Infix(Minus) ? negative(next.term) : next.term);
    }
  }
  const auto op = std::get<ast::Arithmetic>(syntax.links.front().op);
  return {op == Plus || op == Minus ? sum(parts) : product(parts), conditions};
}

Checked Expressions::exponentiation(const ast::Chain& syntax) {
  if (syntax.links.size() > 1)
    throw InputError(syntax.links.back().span, "use brackets for a power of a power");
  const Checked base = number(*syntax.first);
  const Term exponent = number(syntax.links.front().operand).term;
  if (!exponent.is_numeral() || !exponent.number().is_integer() || exponent.number() < Number(0) ||
      exponent.number() > Number(highest_exponent)) {
    throw InputError(syntax.links.front().operand.span,
                     fmt::format("an exponent is a whole number from 0 to {}", highest_exponent));
  }
  return {power(base.term, exponent.number().rational().get_num().get_ui()), base.conditions};
}

}  // namespace railproof::spec
