// The terms of a `Translator`.

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "hybrid/store.h"
#include "logic/build.h"
#include "read/kyx/translator.h"
#include "read/limits.h"
#include "support/text.h"

namespace railproof::kyx {
namespace {

constexpr long highest_power = 100;

Term real(const Rational& number) { return numeral(number, Sort::real()); }

// The result of an operation on these operands. It is weighed first, since it may be huge.
template <class Build>
Value from_operands(const std::vector<Value>& operands, const Build& build) {
  std::size_t weight = 0;
  for (const Value& operand : operands)
    hybrid::check_weight(weight += hybrid::weight_of(operand.term));
  return {build(mapped(operands, &Value::term)), conjunction(mapped(operands, &Value::defined))};
}

Value negated(const Value& value) { return {negative(value.term), value.defined}; }

Value divided(const Value& a, const Value& b) {
  const Value result = from_operands(
      {a, b}, [](const auto& terms) { return quotient(terms.front(), terms.back()); });
  return {result.term, conjunction({result.defined, unequal(b.term, real(0))})};
}

Value rooted(const Value& radicand) {
  return {hybrid::square_root(radicand.term),
          conjunction({radicand.defined, less_equal(real(0), radicand.term)})};
}

Value raised(const Value& base, const Value& exponent, const Span& where) {
  const Rational halves =
      exponent.term.is_numeral() ? Rational(2 * exponent.term.number().rational()) : Rational(1, 3);
  if (halves.get_den() != 1 || abs(halves) > 2 * highest_power) {
    throw Unsupported(
        where, fmt::format("an exponent other than a multiple of 1/2 up to {}", highest_power));
  }
  const std::size_t count = mpz_class(abs(halves.get_num())).get_ui();
  std::vector<Value> factors(count / 2, base);
  if (count % 2 == 1) factors.push_back(rooted(base));
  const Value one{real(1), conjunction({base.defined, exponent.defined})};
  factors.push_back(one);
  const Value result = from_operands(factors, product);
  return halves < 0 ? divided(one, result) : result;
}

}  // namespace

void Translator::count_node(const Span& where) {
  constexpr std::size_t most_nodes = 200'000;
  if (++nodes_ > most_nodes) {
    throw InputError(where,
                     fmt::format("with its definitions expanded, this entry has more than {} "
                                 "terms and statements",
                                 most_nodes));
  }
}

Value Translator::term(const Expression& expression) {
  const Span& where = expression.span;
  count_node(where);
  const auto misplaced = [&]() -> Value {
    throw InputError(where, "expected a term, found a formula");
  };
  return within_limits(where, [&] {
    return syntax::match(
        expression,
        [&](const syntax::Numeral& number) {
          return Value{real(parse_rational(number.text).value()), truth(true)};
        },
        [&](const Reference& reference) { return application(reference, where); },
        [&](const Expression::Prefixed& prefixed) {
          return prefixed.op == Prefix::Minus ? negated(term(*prefixed.operand)) : misplaced();
        },
        [&](const Chain& chain) {
          return chain.links.front().op < Infix::Plus ? misplaced() : arithmetic(chain);
        },
        [&](const Expression::Bracketed& brackets) {
          if (brackets.is_primed) throw Unsupported(where, "the differential");
          return term(*brackets.inner);
        },
        [&](bool) { return misplaced(); },
        [&](const Expression::Quantified&) { return misplaced(); },
        [&](const Expression::Modal&) { return misplaced(); });
  });
}

Value Translator::arithmetic(const Chain& chain) {
  const Value first = term(*chain.first);
  const Chain::Link& second = chain.links.front();
  if (second.op == Infix::Power) return raised(first, term(second.operand), second.operand.span);
  if (second.op == Infix::Times || second.op == Infix::Over) return multiplied(first, chain);
  std::vector summands{first};
  for (const Chain::Link& link : chain.links)
    summands.push_back(link.op == Infix::Plus ? term(link.operand) : negated(term(link.operand)));
  return from_operands(summands, sum);
}

// In KeYmaera X a minus sign between two divisions takes in all that follows: a/-b/c is a/(-(b/c)).
Value Translator::multiplied(Value left, const Chain& chain) {
  std::vector<Value> dividends;
  for (std::size_t next = 0; next < chain.links.size(); ++next) {
    const Chain::Link& link = chain.links[next];
    const Value right = term(link.operand);
    const bool takes_the_rest =
        link.op == Infix::Over && syntax::as<Expression::Prefixed>(link.operand) != nullptr &&
        next + 1 < chain.links.size() && chain.links[next + 1].op == Infix::Over;
    if (takes_the_rest) {
      dividends.push_back(std::exchange(left, right));
    } else {
      left = link.op == Infix::Over ? divided(left, right) : from_operands({left, right}, product);
    }
  }
  for (; !dividends.empty(); dividends.pop_back()) left = divided(dividends.back(), left);
  return left;
}

std::vector<Value> Translator::arguments_of(const Reference& reference, std::size_t wanted,
                                            const Span& where) {
  if (reference.arguments.size() != wanted) {
    throw InputError(where, fmt::format("'{}' takes {}, but is given {}", reference.name.text,
                                        counted(wanted, "argument"), reference.arguments.size()));
  }
  return mapped(reference.arguments, [&](const Expression& argument) { return term(argument); });
}

Value Translator::old(const Value& argument, const Span& where) {
  if (!annotated) throw InputError(where, "'old' is only allowed in an invariant");
  hybrid::Store before;
  for (const Term variable : argument.term.free_variables()) {
    if (hybrid::is_old_value(variable)) continue;
    scope.keep(variable);
    before.assign(variable, hybrid::old_value(variable, *annotated));
  }
  return {before(argument.term), before(argument.defined)};
}

std::optional<Value> Translator::built_in(const Reference& reference, const Span& where) {
  enum class Function { Minimum, Maximum, Absolute, Root, Old };
  static const std::map<std::string, Function> functions{{"min", Function::Minimum},
                                                         {"max", Function::Maximum},
                                                         {"abs", Function::Absolute},
                                                         {"sqrt", Function::Root},
                                                         {"old", Function::Old}};
  const std::string& name = reference.name.text;
  const Declarations::Symbol* own = scope.declarations.find(name);
  // Older archives declare the built-in functions without a body.
  if (own != nullptr && (own->is_defined() || own->is_foreign || own->arity() == 0))
    return std::nullopt;
  if (is_transcendental(name)) throw Unsupported(where, "the function " + name);
  const auto found = functions.find(name);
  if (found == functions.end() || (own != nullptr && found->second >= Function::Root))
    return std::nullopt;
  const auto arguments = arguments_of(reference, found->second <= Function::Maximum ? 2 : 1, where);
  const Term first = arguments.front().term;
  const Term last = arguments.back().term;
  switch (found->second) {
    case Function::Minimum:
      return from_operands(arguments, [&](const auto&) { return minimum(first, last); });
    case Function::Maximum:
      return from_operands(arguments, [&](const auto&) { return maximum(first, last); });
    case Function::Absolute:
      return from_operands(arguments, [&](const auto&) { return absolute(first); });
    case Function::Root: return rooted(arguments.front());
    case Function::Old: break;
  }
  return old(arguments.front(), where);
}

Value Translator::application(const Reference& reference, const Span& where) {
  if (reference.is_primed)
    throw Unsupported(where, "the differential symbol outside a differential equation");
  const Name& name = reference.name;
  const Value* local = scope.local(name.text);
  if (local != nullptr && !reference.has_brackets) return *local;
  const bool is_local = local != nullptr;
  if (const auto value = reference.has_brackets ? built_in(reference, where) : std::nullopt)
    return *value;
  const Declarations::Symbol& symbol = scope.declarations.use(name, Category::Function);
  const std::vector<Value> arguments = arguments_of(reference, symbol.arity(), where);
  if (symbol.is_defined())
    return scope.expand(symbol, arguments, where, [&] { return term(*symbol.declarator->value); });
  if (!arguments.empty()) {
    return from_operands(arguments, [&](const std::vector<Term>& terms) {
      return call(Symbol(name.text, mapped(terms, &Term::type), {Sort::real()}), terms);
    });
  }
  if (is_local) throw Unsupported(where, "a constant with the name of a bound variable");
  return {scope.read(name, reference.has_brackets), truth(true)};
}

}  // namespace railproof::kyx
