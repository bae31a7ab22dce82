// The formulas of a `Translator`.

#include <algorithm>

#include "hybrid/store.h"
#include "logic/build.h"
#include "read/kyx/translator.h"
#include "read/limits.h"

namespace railproof::kyx {

using hybrid::FormulaPtr;
using Connective = hybrid::Formula::Kind;

FormulaPtr Translator::formula(const Expression& expression) {
  const Span& where = expression.span;
  count_node(where);
  const auto misplaced = [&]() -> FormulaPtr {
    throw InputError(where, "expected a formula, found a term");
  };
  return within_limits(where, [&] {
    FormulaPtr result = syntax::match(
        expression, [&](bool value) { return hybrid::plain(truth(value), where); },
        [&](const syntax::Numeral&) { return misplaced(); },
        [&](const Reference& reference) { return predicate(reference, where); },
        [&](const Expression::Prefixed& prefixed) {
          if (prefixed.op != Prefix::Not) return misplaced();
          return hybrid::compose(Connective::Not, {formula(*prefixed.operand)}, where);
        },
        [&](const Chain& chain) { return connected(chain, where); },
        [&](const Expression::Bracketed& brackets) {
          if (brackets.is_primed) throw Unsupported(where, "the differential");
          return formula(*brackets.inner);
        },
        [&](const Expression::Quantified& binder) { return quantified(binder, where); },
        [&](const Expression::Modal& modality) { return modal(modality, where); });
    hybrid::check_weight(result->term.size());
    return result;
  });
}

FormulaPtr Translator::comparison(const Chain& chain, const char* relation, const Span& where) {
  if (chain.links.size() > 1)
    throw InputError(chain.links.back().span, "comparisons do not chain; use '&'");
  const Value left = term(*chain.first);
  const Value right = term(chain.links.front().operand);
  return hybrid::plain(compared(left.term, relation, right.term), where,
                       conjunction({left.defined, right.defined}));
}

FormulaPtr Translator::connected(const Chain& chain, const Span& where) {
  const auto parts = [&] {
    std::vector found{formula(*chain.first)};
    for (const Chain::Link& link : chain.links) found.push_back(formula(link.operand));
    return found;
  };
  const auto implication = [&](std::vector<FormulaPtr> premises, bool concludes_first) {
    if (concludes_first) std::ranges::reverse(premises);
    const FormulaPtr conclusion = premises.back();
    premises.pop_back();
    const FormulaPtr premise =
        premises.size() == 1 ? premises.front() : hybrid::compose(Connective::And, premises, where);
    return hybrid::compose(Connective::Implies, {premise, conclusion}, where);
  };
  switch (chain.links.front().op) {
    case Infix::Iff: return hybrid::compose(Connective::Iff, parts(), where);
    case Infix::ImpliedBy: return implication(parts(), true);
    case Infix::Implies: return implication(parts(), false);
    case Infix::Or: return hybrid::compose(Connective::Or, parts(), where);
    case Infix::And: return hybrid::compose(Connective::And, parts(), where);
    case Infix::Equal: return comparison(chain, "=", where);
    case Infix::Unequal: return comparison(chain, "!=", where);
    case Infix::Less: return comparison(chain, "<", where);
    case Infix::LessEqual: return comparison(chain, "<=", where);
    case Infix::Greater: return comparison(chain, ">", where);
    case Infix::GreaterEqual: return comparison(chain, ">=", where);
    case Infix::Plus:
    case Infix::Minus:
    case Infix::Times:
    case Infix::Over:
    case Infix::Power: break;
  }
  throw InputError(where, "expected a formula, found a term");
}

FormulaPtr Translator::quantified(const Expression::Quantified& quantified, const Span& where) {
  constexpr std::size_t most_variables = 100;
  if (quantified.variables.size() > most_variables)
    throw Unsupported(where, "a quantifier with so many variables");
  const Scope::Mark start = scope.mark();
  std::vector<Term> bound =
      mapped(quantified.variables, [&](const Name& name) { return scope.bind(name); });
  FormulaPtr body = formula(*quantified.body);
  scope.unbind(start, where);
  for (; !bound.empty(); bound.pop_back()) {
    body = hybrid::compose(quantified.is_universal ? Connective::Forall : Connective::Exists,
                           {body}, where, bound.back());
  }
  return body;
}

FormulaPtr Translator::modal(const Expression::Modal& modal, const Span& where) {
  const Scope::Mark start = scope.mark();
  const hybrid::ProgramPtr steps = program(*modal.program);
  const FormulaPtr post = formula(*modal.post);
  scope.end_modality(start);
  return hybrid::modality(modal.is_box ? Connective::Box : Connective::Diamond, steps, post, where);
}

FormulaPtr Translator::predicate(const Reference& reference, const Span& where) {
  if (reference.is_primed) throw Unsupported(where, "the differential");
  const Declarations::Symbol& symbol = scope.declarations.use(reference.name, Category::Predicate);
  const std::vector<Value> arguments = arguments_of(reference, symbol.arity(), where);
  if (!symbol.is_defined()) {
    const std::vector<Term> terms = mapped(arguments, &Value::term);
    return hybrid::plain(
        call(Symbol(reference.name.text, mapped(terms, &Term::type), {Sort::boolean()}), terms),
        where, conjunction(mapped(arguments, &Value::defined)));
  }
  hybrid::Formula body =
      *scope.expand(symbol, arguments, where, [&] { return formula(*symbol.declarator->value); });
  body.where = where;
  return std::make_shared<const hybrid::Formula>(std::move(body));
}

}  // namespace railproof::kyx
