#include "read/rail/expressions.h"

#include <fmt/core.h>

#include "logic/build.h"
#include "read/limits.h"
#include "support/diagnostic.h"
#include "support/text.h"
#include "support/units.h"

namespace railproof::spec {
namespace {

// Whether only the context can tell its type.
bool is_only_null(const ast::Expression& syntax) {
  const auto* choice = as<ast::IfThenElse>(syntax);
  return as<ast::Null>(syntax) != nullptr ||
         (choice != nullptr && is_only_null(*choice->then) && is_only_null(*choice->otherwise));
}

Evaluated plain(Checked checked) { return {Datum(checked.term), std::move(checked.conditions)}; }

Evaluated null_for(const Expressions::Hint& hint, const Span& where) {
  if (!hint) throw InputError(where, "nothing here tells which sort this null is of");
  if (hint->is_optional() || (hint->is_plain() && hint->head.sort.has_elements()))
    return {blank(optional_of(*hint))};
  throw InputError(
      where, fmt::format("expected {0}, found null; only a '{0}?' can be null", hint->name()));
}

template <class Tree>
const Tree& without_null(const Tree& tree) {
  return tree.is_optional() ? tree.fields.front() : tree;
}

}  // namespace

Evaluated Expressions::evaluate(const ast::Expression& syntax, const Hint& hint) {
  return within_limits(syntax.span, [&] {
    Evaluated result = match(
        syntax, [](bool value) { return plain({truth(value)}); },
        [&](ast::Null) { return null_for(hint, syntax.span); },
        [&](const ast::Quantity& form) { return plain(quantity(form)); },
        [&](const ast::Reference& form) { return reference(form, hint); },
        [&](const ast::AtProcess& form) {
          if (form.process.prime || !form.process.fields.empty())
            throw InputError(form.process.span, "a process has no prime and no fields");
          return applied(form.process, scope_.location(form.process.name));
        },
        [&](const ast::Quantified& form) { return plain(quantified(form)); },
        [&](const ast::IfThenElse& form) { return conditional(form, hint); },
        [&](const ast::Let& form) { return let(form, hint); },
        [&](const ast::Set&) -> Evaluated {
          throw InputError(syntax.span, "a set stands only after 'in'");
        },
        [&](const ast::Prefixed& form) { return plain(prefixed(form)); },
        [&](const ast::Chain& form) { return plain(chain(form)); });
    for (const Term part : result.datum.parts()) of_bounded_size(part);
    of_bounded_size(conjunction(mapped(result.conditions, &SideCondition::formula)));
    return result;
  });
}

void Expressions::unwrap(Evaluated& value, const Span& where) {
  if (!value.datum.is_optional()) return;
  merge(value.conditions,
        {{value.datum.head, where, single_spaced(where.text()) + " may be null"}});
  value.datum = Datum(value.datum.fields.front());
}

Evaluated Expressions::read(const ast::Expression& syntax, const DataType& type) {
  Evaluated value = evaluate(syntax, type);
  const DataType& wanted = without_null(type);
  const Datum& found = without_null(value.datum);
  const Sort sort = found.head.sort();
  if (found.is_plain() != wanted.is_plain() ||
      (sort != wanted.head.sort && !(sort.is_int() && wanted.head.sort.is_real()))) {
    throw InputError(syntax.span,
                     fmt::format("expected {}, found {}", type.name(), value.datum.type().name()));
  }
  if (!type.is_optional()) unwrap(value, syntax.span);
  if (type.is_optional()) value.datum = present(value.datum);
  Term& head = (type.is_optional() ? value.datum.fields.front() : value.datum).head;
  if (!wanted.head.optional)
    merge(value.conditions,
          {{not_null(head), syntax.span, single_spaced(syntax.span.text()) + " may be null"}});
  head = widened(head, wanted.head.sort);
  return value;
}

Checked Expressions::read(const ast::Expression& syntax, const Type& type) {
  Evaluated value = read(syntax, DataType(type));
  return {value.datum.head, std::move(value.conditions)};
}

Checked Expressions::infer(const ast::Expression& syntax) {
  Evaluated value = evaluate(syntax);
  unwrap(value, syntax.span);
  if (value.datum.is_plain()) return {value.datum.head, std::move(value.conditions)};
  throw InputError(syntax.span, fmt::format("expected a value without fields, found {}",
                                            value.datum.type().name()));
}

Checked Expressions::number(const ast::Expression& syntax) {
  Checked checked = infer(syntax);
  if (checked.term.sort().is_number()) return checked;
  throw InputError(syntax.span, "expected a number, found " + checked.term.type().name());
}

Checked Expressions::quantity(const ast::Quantity& syntax) {
  const std::string& digits = syntax.amount.text;
  const bool is_whole = syntax.units.empty() && digits.find('.') == std::string::npos;
  Checked result{
      numeral(parse_rational(digits).value(), is_whole ? Sort::integer() : Sort::real())};
  for (const auto& [name, square] : syntax.units) {
    const bool divides = &name != &syntax.units.front().name;
    const bool is_declared = local(name.text) != nullptr || scope_.find(name) != nullptr;
    if (is_declared && !divides) {
      throw InputError(name.span,
                       fmt::format("'{0}' is declared, so it is no unit; write '{1} * {0}', or the "
                                   "number in metres, kilograms and seconds",
                                   name.text, digits));
    }
    Checked factor{numeral(parse_quantity("1" + name.text, name.span).value, Sort::real())};
    if (is_declared) {
      warnings.push_back({"not-a-unit",
                          fmt::format("'{}' is declared, so this divides by it; set the '/' "
                                      "apart if that is meant",
                                      name.text),
                          name.span});
      factor = number({ast::Reference{.name = name, .span = name.span}, name.span});
      merge(result.conditions,
            concatenated(factor.conditions, Conditions{not_zero(factor.term, name.span)}));
    }
    if (square) factor.term = power(factor.term, 2);
    result.term =
        divides ? quotient(result.term, factor.term) : product({result.term, factor.term});
  }
  return result;
}

Checked Expressions::prefixed(const ast::Prefixed& syntax) {
  const bool is_not = syntax.op == ast::Prefix::Not;
  const Checked operand = is_not ? formula(*syntax.operand) : number(*syntax.operand);
  return {is_not ? negation(operand.term) : negative(operand.term), operand.conditions};
}

Checked Expressions::quantified(const ast::Quantified& syntax) {
  const Frame frame(*this);
  std::vector<Term> variables;
  std::vector<std::string> names;
  Checked domain{truth(true)};
  for (const ast::Quantified::Domain& part : syntax.domains) {
    match(
        part,
        [&](const ast::Binders& binders) {
          for (const auto& [name, where] : binders.names) {
            if (contains(names, name))
              throw InputError(where, fmt::format("'{}' is bound twice", name));
            names.push_back(name);
          }
          const Bound bound = bind({binders});
          append(variables, bound.terms);
          domain.term = conjunction({domain.term, bound.guard});
        },
        [&](const ast::InFlight& messages) {
          for (const ast::Expression& pattern : messages.patterns) {
            const Checked found = in_flight(pattern, messages.channel, true, variables);
            merge(domain.conditions, guarded(domain.term, found.conditions));
            domain.term = conjunction({domain.term, found.term});
          }
        });
  }
  const Checked body = formula(*syntax.body);
  merge(domain.conditions, guarded(domain.term, body.conditions));
  return {syntax.is_universal ? for_all(variables, implication(domain.term, body.term))
                              : exists(variables, conjunction({domain.term, body.term})),
          generalised(variables, domain.conditions)};
}

Evaluated Expressions::let(const ast::Let& syntax, const Hint& hint) {
  const Frame frame(*this);
  Conditions conditions = bind(syntax);
  Evaluated body = evaluate(*syntax.body, hint);
  merge(conditions, body.conditions);
  return {std::move(body.datum), std::move(conditions)};
}

void Expressions::check_alike(const Datum& a, const Datum& b, const Span& where) {
  const Datum& first = without_null(a);
  const Datum& second = without_null(b);
  if (first.is_plain() == second.is_plain() &&
      (first.head.sort() == second.head.sort() ||
       (first.head.sort().is_number() && second.head.sort().is_number())))
    return;
  throw InputError(where,
                   fmt::format("expected {}, found {}", first.head.sort().name(), b.type().name()));
}

std::pair<Evaluated, Evaluated> Expressions::alike(const ast::Expression& a,
                                                   const ast::Expression& b, const Hint& hint,
                                                   bool widens) {
  if (is_only_null(a) && !is_only_null(b)) {
    auto [second, first] = alike(b, a, hint, widens);
    return {std::move(first), std::move(second)};
  }
  Evaluated first = evaluate(a, hint);
  Evaluated second = evaluate(b, widens ? optional_of(first.datum.type()) : first.datum.type());
  check_alike(first.datum, second.datum, b.span);
  return {std::move(first), std::move(second)};
}

Evaluated Expressions::conditional(const ast::IfThenElse& syntax, const Hint& hint) {
  auto [condition, conditions] = formula(*syntax.condition);
  const auto [then, otherwise] = alike(*syntax.then, *syntax.otherwise, hint, true);
  merge(conditions, guarded(condition, then.conditions));
  merge(conditions, guarded(negation(condition), otherwise.conditions));
  return {either(condition, then.datum, otherwise.datum), conditions};
}

}  // namespace railproof::spec
