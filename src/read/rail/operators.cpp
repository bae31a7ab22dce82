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

Term related(const Datum& a, ast::Relation relation, const Datum& b) {
  switch (relation) {
    case ast::Relation::Equal: return same(a, b);
    case ast::Relation::Unequal: return negation(same(a, b));
    case ast::Relation::Less: return less(a.head, b.head);
    case ast::Relation::AtMost: return less_equal(a.head, b.head);
    case ast::Relation::Greater: return less(b.head, a.head);
    case ast::Relation::AtLeast: break;
  }
  return less_equal(b.head, a.head);
}

// It has the sign of the divisor, so that counters wrap around in both directions.
Term remainder(Term dividend, Term divisor) {
  return difference(dividend, product({divisor, floor_of(quotient(dividend, divisor))}));
}

}  // namespace

Checked Expressions::chain(const ast::Chain& syntax) {
  const ast::Chain::Link& link = syntax.links.front();
  const auto tested = [&](ast::Membership test) -> Checked {
    if (test == ast::Membership::Is) {
      Evaluated value = evaluate(*syntax.first);
      const Checked fits = matches(link.operand, value.datum, false);
      merge(value.conditions, fits.conditions);
      return {fits.term, value.conditions};
    }
    const Checked is_in = membership(*syntax.first, link.operand);
    return {test == ast::Membership::In ? is_in.term : negation(is_in.term), is_in.conditions};
  };
  return std::visit(
      syntax::Overloads{tested, [&](ast::Connective op) { return connectives(syntax, op); },
                        [&](ast::Relation) { return comparisons(syntax); },
                        [&](ast::Arithmetic) { return arithmetic(syntax); },
                        [&](ast::Power) { return exponentiation(syntax); },
                        [&](ast::Interval) -> Checked {
                          throw InputError(link.span,
                                           "a range stands only as a type, or after 'in'");
                        }},
      link.op);
}

Checked Expressions::membership(const ast::Expression& item, const ast::Expression& collection) {
  if (const auto* set = as<ast::Set>(collection)) {
    Evaluated value = evaluate(item);
    std::vector<Term> cases;
    for (const ast::Expression& choice : set->members) {
      const Evaluated other = evaluate(choice, value.datum.type());
      check_alike(value.datum, other.datum, choice.span);
      merge(value.conditions, other.conditions);
      cases.push_back(same(value.datum, other.datum));
    }
    return {disjunction(cases), value.conditions};
  }
  const auto* range = as<ast::Chain>(collection);
  if (range != nullptr && std::holds_alternative<ast::Interval>(range->links.front().op)) {
    auto [value, conditions] = number(item);
    const Checked low = number(*range->first);
    const Checked high = number(range->links.front().operand);
    merge(conditions, concatenated(low.conditions, high.conditions));
    return {conjunction({less_equal(low.term, value), less_equal(value, high.term)}), conditions};
  }
  const auto* channel = as<ast::Reference>(collection);
  if (channel == nullptr)
    throw InputError(
        collection.span,
        "after 'in' stands a set such as '{Red, Yellow}', a range such as '0..3', or a channel");
  const Frame frame(*this);
  std::vector<Term> slot;
  const Checked found = in_flight(item, *channel, false, slot);
  return {exists(slot, found.term), generalised(slot, found.conditions)};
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
  auto [left, right] = alike(*syntax.first, syntax.links.front().operand, std::nullopt, false);
  std::vector<Term> links;
  Conditions conditions;
  for (const auto& [op, where, operand] : syntax.links) {
    if (!links.empty()) {
      left = std::exchange(right, evaluate(operand, right.datum.type()));
      left.conditions.clear();
      check_alike(left.datum, right.datum, operand.span);
    }
    const auto relation = std::get<ast::Relation>(op);
    if (relation != ast::Relation::Equal && relation != ast::Relation::Unequal) {
      unwrap(left, operand_at(syntax, links.size()).span);
      unwrap(right, operand.span);
      if (!left.datum.head.sort().is_number())
        throw InputError(where, fmt::format("'{}' compares numbers, not {}", where.text(),
                                            left.datum.type().name()));
    }
    const Conditions needed = concatenated(left.conditions, right.conditions);
    if (!needed.empty()) merge(conditions, guarded(conjunction(links), needed));
    links.push_back(related(left.datum, relation, right.datum));
  }
  return {conjunction(links), conditions};
}

Checked Expressions::arithmetic(const ast::Chain& syntax) {
  using enum ast::Arithmetic;
  refuse_closure(syntax);
  auto [first, conditions] = number(*syntax.first);
  std::vector<Term> parts{first};
  for (const auto& [op, where, operand] : syntax.links) {
    const Checked next = number(operand);
    merge(conditions, next.conditions);
    const auto operation = std::get<ast::Arithmetic>(op);
    if (operation == Over || operation == Remainder)
      merge(conditions, {not_zero(next.term, operand.span)});
    switch (operation) {
      case Plus:
      case Times: parts.push_back(next.term); break;
      case Minus: parts.push_back(negative(next.term)); break;
      case Over: parts = {quotient(product(parts), next.term)}; break;
      case Remainder: parts = {remainder(product(parts), next.term)};
    }
  }
  const auto op = std::get<ast::Arithmetic>(syntax.links.front().op);
  return {op == Plus || op == Minus ? sum(parts) : product(parts), conditions};
}

// "next*(a)" and "next+(a)".
void Expressions::refuse_closure(const ast::Chain& syntax) const {
  const ast::Name* name = syntax.first->bare_name();
  if (name == nullptr || syntax.links.front().span.begin != name->span.end) return;
  const Entity* entity = resolve(*as<ast::Reference>(*syntax.first)).entity;
  const Function* link = entity == nullptr ? nullptr : as<Function>(*entity);
  if (link == nullptr || link->domain.size() != 1 || !link->result.head.sort.is_uninterpreted())
    return;
  throw InputError(
      syntax.links.front().span,
      fmt::format(
          "there is no closure of a function; write 'import \"pointers/reach\" with Node = {}, "
          "next = {}', and then 'reach(a, b)'",
          link->result.head.sort.name(), name->text));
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
