// The terms of a `Translator`.

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "logic/build.h"
#include "logic/traverse.h"
#include "read/kyx/translator.h"
#include "read/limits.h"
#include "support/collections.h"

namespace railproof::kyx {
namespace {

constexpr long highest_power = 100;

}  // namespace

Term Translator::term(const Syntax& syntax) {
  using enum Syntax::Form;
  return within_limits(syntax.span, [&] {
    if (syntax.is(Number)) return numeral(parse_rational(syntax.text).value(), Sort::real());
    if (syntax.is(Reference)) return of_bounded_size(reference(syntax));
    if (syntax.is(Prefix) && syntax.keyword() == "-") return negative(term(syntax[1]));
    if (syntax.is(List) && syntax.size() > 1) throw Unsupported(syntax.span, "the differential");
    if (syntax.is(List)) return term(syntax[0]);
    if (syntax.is(Chain) && syntax[1].text.size() == 1 &&
        contains(std::string_view("+-*/^"), syntax[1].text[0])) {
      return of_bounded_size(arithmetic(syntax));
    }
    throw InputError(syntax.span, "expected a term, found a formula");
  });
}

Term Translator::arithmetic(const Syntax& syntax) {
  Term result = term(syntax[0]);
  if (syntax[1].is_word("^")) {
    if (syntax.size() > 3) throw Unsupported(syntax.span, "a power of a power without brackets");
    return raised(result, syntax[2]);
  }
  for (std::size_t i = 1; i < syntax.size(); i += 2) {
    const Term next = term(syntax[i + 1]);
    switch (syntax[i].text[0]) {
      case '+': result = sum({result, next}); break;
      case '-': result = difference(result, next); break;
      case '*': result = product({result, next}); break;
      default: result = quotient(result, next);
    }
  }
  return result;
}

Term Translator::raised(Term base, const Syntax& exponent) {
  const Term value = term(exponent);
  const Rational halves =
      value.is_numeral() ? Rational(2 * value.number().rational()) : Rational(1, 3);
  if (halves.get_den() != 1 || abs(halves) > 2 * highest_power) {
    throw Unsupported(
        exponent.span,
        fmt::format("an exponent other than a multiple of 1/2 up to {}", highest_power));
  }
  const std::size_t count = mpz_class(abs(halves.get_num())).get_ui();
  const Term whole = power(base, count / 2);
  const Term result = count % 2 == 0 ? whole : product({whole, hybrid::square_root(base)});
  return halves < 0 ? quotient(numeral(1, Sort::real()), result) : result;
}

std::optional<Term> Translator::built_in(const Syntax& syntax) {
  const std::string& name = syntax[0].text;
  const auto own = declared_.find(name);
  // Older archives declare the built-in functions without a body.
  if (syntax.is_bare_name() || (own != declared_.end() && own->second.body != nullptr))
    return std::nullopt;
  const std::vector<Syntax>& arguments = arguments_of(syntax);
  if (name == "min" || name == "max") {
    check_argument_count(syntax, 2);
    const std::vector<Term> pair{term(arguments[0]), term(arguments[1])};
    return name == "min" ? minimum(pair[0], pair[1]) : maximum(pair[0], pair[1]);
  }
  if (name == "abs" || (own == declared_.end() && (name == "sqrt" || name == "old"))) {
    check_argument_count(syntax, 1);
    const Term argument = term(arguments[0]);
    if (name != "old") return name == "abs" ? absolute(argument) : hybrid::square_root(argument);
    if (!in_annotation) throw InputError(syntax.span, "'old' is only allowed in an invariant");
    // A bound variable needs its old value kept as well.
    for (const Term variable : argument.free_variables()) {
      add_once(order_, variable.symbol().name());
      add_once(used_, variable.symbol().name());
    }
    return substitute(argument, argument.free_variables(),
                      mapped(argument.free_variables(), hybrid::old_value));
  }
  if (own == declared_.end() &&
      contains(std::array{"exp", "sin", "cos", "tan", "tanh", "e", "pi", "arctan"}, name)) {
    throw Unsupported(syntax.span, "the function " + name);
  }
  return std::nullopt;
}

Term Translator::reference(const Syntax& syntax) {
  if (is_primed(syntax))
    throw Unsupported(syntax.span, "the differential symbol outside a differential equation");
  if (const std::optional<Term> value = built_in(syntax)) return *value;
  const Syntax& name = syntax[0];
  const bool is_local =
      std::ranges::any_of(locals_, [&](const auto& local) { return local.first == name.text; });
  if (is_local && syntax.is_bare_name()) return variable(name);

  const Declared& declared = lookup(name, "Real");
  check_argument_count(syntax, declared.parameters.size());
  const auto arguments =
      mapped(arguments_of(syntax), [&](const Syntax& argument) { return term(argument); });
  if (declared.body != nullptr) {
    const Expansion expansion(*this, declared, syntax);
    return substitute(term(*declared.body), expansion.parameters, arguments);
  }
  has_open_symbols_ |= !arguments.empty();
  if (!arguments.empty())
    return call(Symbol(name.text, mapped(arguments, &Term::type), {Sort::real()}), arguments);
  if (is_local) throw Unsupported(syntax.span, "a constant with the name of a bound variable");
  return variable(name);
}

}  // namespace railproof::kyx
