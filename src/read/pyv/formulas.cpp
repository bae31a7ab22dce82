// mypyvy has had two ways to speak of a step. Today a plain symbol is its value before the step,
// and `new(e)` or a prime the value after. Formerly a plain symbol was the value after, and
// `old(e)` the value before. Both become terms with primed symbols. Where versions of mypyvy
// disagree on what a formula means, it is refused.

#include "read/pyv/formulas.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "logic/build.h"
#include "read/limits.h"
#include "read/pyv/sort_inference.h"
#include "support/collections.h"

namespace railproof::pyv {
namespace {

using Reference = Expression::Reference;

struct Dialects {
  bool is_older = false;
  bool is_newer = false;
};

void find_dialects(const Vocabulary& vocabulary, const Expression& expression, Dialects& found) {
  const auto in = [&](const auto&... parts) { (find_dialects(vocabulary, parts, found), ...); };
  syntax::match(
      expression, [](bool) {}, [](const syntax::Numeral&) {}, [](Expression::Clauses) {},
      [&](const Reference& form) {
        found.is_older |= vocabulary.built_in(form) == BuiltIn::Old;
        found.is_newer |= vocabulary.built_in(form) == BuiltIn::New || form.is_primed;
        std::ranges::for_each(form.arguments, in);
      },
      [&](const Expression::Prefixed& form) { in(*form.operand); },
      [&](const Expression::Chain& form) {
        in(*form.first);
        for (const auto& link : form.links) in(link.operand);
      },
      [&](const Expression::Bracketed& form) { in(*form.inner); },
      [&](const Expression::Quantified& form) { in(*form.body); },
      [&](const Expression::Conditional& form) {
        in(*form.condition, *form.then, *form.otherwise);
      },
      [&](const Expression::Let& form) { in(*form.value, *form.body); });
}

Term combined(Term a, Infix op, Term b) {
  switch (op) {
    case Infix::Iff:
    case Infix::Equal: return equal(a, b);
    case Infix::Unequal: return unequal(a, b);
    case Infix::Less: return less(a, b);
    case Infix::LessEqual: return less_equal(a, b);
    case Infix::Greater: return less(b, a);
    case Infix::GreaterEqual: return less_equal(b, a);
    case Infix::Plus: return sum({a, b});
    case Infix::Minus: return difference(a, b);
    case Infix::Times: return product({a, b});
    case Infix::And: return conjunction({a, b});
    case Infix::Or: return disjunction({a, b});
    case Infix::Implies: break;
  }
  return implication(a, b);
}

/// Builds the terms of a formula whose sorts have been checked.
class FormulaBuilder {
 public:
  /// With `looks_ahead`, a plain symbol is its value after the step.
  FormulaBuilder(const Vocabulary& vocabulary, const Variables& variables, bool looks_ahead)
      : vocabulary_(vocabulary), variables_(variables), looks_ahead_(looks_ahead) {}

  std::vector<Term> binders(const std::vector<Binder>& list) const {
    return mapped(list, [&](const Binder& binder) { return variables_.at.at(&binder.name); });
  }

  Term build(const Expression& expression) {
    return within_limits(expression.span, [&] { return of_bounded_size(dispatch(expression)); });
  }

  /// The variables that stand within `new`, `old` or a primed definition.
  std::vector<Term> shifted;

 private:
  Term dispatch(const Expression& expression) {
    return syntax::match(
        expression, [](bool value) { return truth(value); },
        [](const syntax::Numeral& number) {
          return numeral(parse_rational(number.text).value(), Sort::integer());
        },
        [&](Expression::Clauses kind) {
          if (vocabulary_.clauses.empty())
            throw InputError(expression.span, "expected an expression, found a keyword");
          return here(vocabulary_.clauses.at(kind), expression.span);
        },
        [&](const Reference& form) { return reference(form, expression.span); },
        [&](const Expression::Prefixed& form) {
          const Term operand = build(*form.operand);
          return form.op == Prefix::Not     ? negation(operand)
                 : form.op == Prefix::Minus ? negative(operand)
                                            : operand;
        },
        [&](const Expression::Chain& form) { return chain(form); },
        [&](const Expression::Bracketed& form) { return build(*form.inner); },
        [&](const Expression::Quantified& form) {
          return (form.is_universal ? for_all : exists)(binders(form.binders), build(*form.body));
        },
        [&](const Expression::Conditional& form) {
          return if_then_else(build(*form.condition), build(*form.then), build(*form.otherwise));
        },
        [&](const Expression::Let& form) {
          return substitute(build(*form.body), {variables_.at.at(&form.binder.name)},
                            {build(*form.value)});
        });
  }

  Term chain(const Expression::Chain& chain) {
    std::vector parts{build(*chain.first)};
    for (const auto& link : chain.links) parts.push_back(build(link.operand));
    const Infix op = chain.links.front().op;
    if (op == Infix::And) return conjunction(parts);
    if (op == Infix::Or) return disjunction(parts);
    if (op == Infix::Implies)
      return implication(conjunction({parts.begin(), parts.end() - 1}), parts.back());
    Term result = parts.front();
    for (std::size_t i = 0; i < chain.links.size(); ++i)
      result = of_bounded_size(combined(result, chain.links[i].op, parts[i + 1]));
    return result;
  }

  Term reference(const Reference& reference, const Span& where) {
    if (const auto found = variables_.at.find(&reference.name); found != variables_.at.end())
      return found->second;
    const std::optional<BuiltIn> built_in = vocabulary_.built_in(reference);
    if (built_in == BuiltIn::Old && !looks_ahead_)
      throw InputError(where, "'old' is only allowed once around a part of a transition");
    const bool outer = std::exchange(looks_ahead_, looks_ahead_ && built_in != BuiltIn::Old);
    const auto arguments =
        mapped(reference.arguments, [&](const Expression& a) { return build(a); });
    looks_ahead_ = outer;
    if (!built_in) return application(reference, arguments, where);
    if (built_in == BuiltIn::Distinct) return all_distinct(arguments);
    append(shifted, arguments.front().free_variables());
    return built_in == BuiltIn::New ? in_new_state(arguments.front(), where) : arguments.front();
  }

  Term application(const Reference& reference, const std::vector<Term>& arguments,
                   const Span& where) {
    Vocabulary::Function function = vocabulary_.function(reference.name);
    if (function.is_definition && reference.is_primed)
      function.shifted_parameters = function.parameters;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (!contains(function.shifted_parameters, function.parameters[i])) continue;
      append(shifted, arguments[i].free_variables());
      if (!vocabulary_.depends_on_state(arguments[i])) continue;
      throw InputError(
          reference.arguments[i].span,
          fmt::format("'{}' reads this argument in the other state, where it may differ; "
                      "name the value that is meant with 'let'",
                      reference.name.text));
    }
    if (reference.is_primed) function.body = in_new_state(function.body, where);
    if (!function.is_definition) function.body = here(function.body, where);
    if (function.is_definition && looks_ahead_ && !has_prime(function.body) &&
        vocabulary_.depends_on_state(function.body)) {
      throw InputError(where,
                       fmt::format("versions of mypyvy differ on the state that '{}' speaks of "
                                   "outside 'old'; write it out",
                                   reference.name.text));
    }
    return function.at(arguments);
  }

  Term here(Term term, const Span& where) const {
    return looks_ahead_ ? in_new_state(term, where) : term;
  }

  Term in_new_state(Term term, const Span& where) const {
    if (has_prime(term)) throw InputError(where, "this already speaks of the new state");
    return rename_symbols(term, vocabulary_.primes);
  }

  const Vocabulary& vocabulary_;
  const Variables& variables_;
  bool looks_ahead_;
};

}  // namespace

Term read_term(const Vocabulary& vocabulary, const Expression& expression, Sort sort) {
  const Variables variables = infer_sorts(vocabulary, {}, expression, sort);
  const Term term = FormulaBuilder(vocabulary, variables, false).build(expression);
  if (has_prime(term))
    throw InputError(expression.span, "only a transition can speak of the new state");
  if (!sort.is_bool() && !term.is_closed())
    throw InputError(expression.span, "an argument cannot have a variable");
  return for_all(variables.implicit, term);
}

OpenFormula read_formula(const Vocabulary& vocabulary, const std::vector<Binder>& parameters,
                         const Expression& formula, bool has_two_states) {
  Dialects own;
  find_dialects(vocabulary, formula, own);
  if (own.is_older && own.is_newer)
    throw InputError(formula.span, "this mixes 'old' with 'new' or primes");
  const bool is_unmarked = has_two_states && !own.is_older && !own.is_newer;
  const Variables variables = infer_sorts(vocabulary, parameters, formula, Sort::boolean());
  FormulaBuilder builder(vocabulary, variables,
                         own.is_older || (is_unmarked && vocabulary.uses_old));
  const Term body = for_all(variables.implicit, builder.build(formula));
  if (is_unmarked && vocabulary.uses_old && vocabulary.uses_new &&
      vocabulary.depends_on_state(body)) {
    throw InputError(formula.span,
                     "this model uses both 'old' and 'new', so it is unclear which "
                     "state this speaks of");
  }
  return {builder.binders(parameters), body, builder.shifted};
}

void note_dialect(Vocabulary& vocabulary, const Expression& formula) {
  Dialects found;
  find_dialects(vocabulary, formula, found);
  vocabulary.uses_old |= found.is_older;
  vocabulary.uses_new |= found.is_newer;
}

}  // namespace railproof::pyv
