#include "logic/build.h"

#include <algorithm>
#include <cassert>
#include <functional>

#include "logic/generator.h"
#include "support/collections.h"
#include "support/session.h"

namespace railproof {
namespace {

const Generator formal_parameters("parameter");

/// Kept at hand, since nearly every function here asks for them.
struct TruthValues {
  Term yes = Term::literal(true, Sort::boolean());
  Term no = Term::literal(false, Sort::boolean());
};

// A conjunction or a disjunction.
Term connect(Op op, const std::vector<Term>& formulas) {
  const Term neutral = truth(op == Op::And);
  const Term absorbing = truth(op != Op::And);
  OrderedSet<Term> parts;
  for (const Term formula : formulas) {
    assert(formula.sort().is_bool());
    if (formula == absorbing) return absorbing;
    if (formula.is(op)) {
      for (const Term part : formula.operands()) parts.insert(part);
    } else if (formula != neutral) {
      parts.insert(formula);
    }
  }
  for (const Term part : parts) {
    if (part.is(Op::Not) && parts.contains(part[0])) return absorbing;
  }
  if (parts.size() < 2) return parts.size() == 0 ? neutral : parts.items()[0];
  return Term::compound(op, parts.items());
}

Term quantify(Op op, const std::vector<Term>& variables, Term body) {
  std::vector<Term> operands =
      filtered(variables, [&](Term variable) { return contains(body.free_variables(), variable); });
  if (operands.empty()) return body;
  if (body.is(op)) {
    append(operands, body.operands());
  } else {
    operands.push_back(body);
  }
  return Term::compound(op, std::move(operands));
}

Sort common_sort(const std::vector<Term>& terms) {
  const bool any_real = std::ranges::any_of(terms, [](Term term) { return term.sort().is_real(); });
  return any_real || terms.empty() ? Sort::real() : terms[0].sort();
}

std::vector<Term> of_common_sort(const std::vector<Term>& terms) {
  return mapped(terms, [sort = common_sort(terms)](Term term) { return widened(term, sort); });
}

// Flattens nested uses of `op`, and folds the numerals among them into `constant`.
template <class Fold>
std::vector<Term> unknown_operands(Op op, const std::vector<Term>& terms, Number& constant,
                                   Fold fold) {
  std::vector<Term> unknown;
  for (const Term term : of_common_sort(terms)) {
    for (const Term part : term.is(op) ? term.operands() : std::vector{term}) {
      if (part.is_numeral()) {
        constant = fold(constant, part.number());
      } else {
        unknown.push_back(part);
      }
    }
  }
  return unknown;
}

}  // namespace

Term truth(bool value) {
  const auto& [yes, no] = Session::current().part<TruthValues>();
  return value ? yes : no;
}

Term numeral(Number value, Sort sort) { return Term::literal(std::move(value), sort); }

Term null_of(Sort sort) { return Term::literal(Element{}, sort); }

Term element_of(Sort sort, std::size_t index) {
  return Term::literal(Element{static_cast<int>(index)}, sort);
}

Term call(Symbol symbol, std::vector<Term> arguments) {
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    arguments[i] = widened(arguments[i], symbol.parameters().at(i).sort);
  }
  return Term::application(symbol, std::move(arguments));
}

std::vector<Term> parameters_of(Symbol symbol) {
  std::vector<Term> variables;
  for (const Type& type : symbol.parameters()) {
    variables.push_back(
        formal_parameters.variable("x!" + std::to_string(variables.size() + 1), type));
  }
  return variables;
}

Term negation(Term formula) {
  assert(formula.sort().is_bool());
  if (formula.is(Op::Literal)) return truth(formula.is_false());
  return formula.is(Op::Not) ? formula[0] : Term::compound(Op::Not, {formula});
}

Term conjunction(const std::vector<Term>& formulas) { return connect(Op::And, formulas); }

Term disjunction(const std::vector<Term>& formulas) { return connect(Op::Or, formulas); }

Term implication(Term premise, Term conclusion) {
  if (premise.is_true()) return conclusion;
  if (premise.is_false() || conclusion.is_true() || premise == conclusion) return truth(true);
  if (conclusion.is_false()) return negation(premise);
  return Term::compound(Op::Implies, {premise, conclusion});
}

Term if_then_else(Term condition, Term then, Term otherwise) {
  const std::vector<Term> branches = of_common_sort({then, otherwise});
  if (condition.is_true() || then == otherwise) return branches[0];
  if (condition.is_false()) return branches[1];
  if (then.is_true()) return disjunction({condition, otherwise});
  if (then.is_false()) return conjunction({negation(condition), otherwise});
  if (otherwise.is_true()) return implication(condition, then);
  if (otherwise.is_false()) return conjunction({condition, then});
  return Term::compound(Op::Ite, {condition, branches[0], branches[1]});
}

Term for_all(const std::vector<Term>& variables, Term body) {
  return quantify(Op::Forall, variables, body);
}

Term exists(const std::vector<Term>& variables, Term body) {
  return quantify(Op::Exists, variables, body);
}

Term equal(Term a, Term b) {
  if (a == b) return truth(true);
  if (a.is(Op::Literal) && b.is(Op::Literal)) return truth(a.value() == b.value());
  if (a.is_true() || a.is_false()) return a.is_true() ? b : negation(b);
  if (b.is_true() || b.is_false()) return b.is_true() ? a : negation(a);
  return Term::compound(Op::Equal, of_common_sort({a, b}));
}

Term unequal(Term a, Term b) { return negation(equal(a, b)); }

Term all_equal(const std::vector<Term>& a, const std::vector<Term>& b) {
  std::vector<Term> equalities;
  for (std::size_t i = 0; i < a.size(); ++i) equalities.push_back(equal(a[i], b.at(i)));
  return conjunction(equalities);
}

Term all_distinct(const std::vector<Term>& terms) {
  std::vector<Term> pairs;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) pairs.push_back(unequal(terms[j], terms[i]));
  }
  return conjunction(pairs);
}

Term less(Term a, Term b) {
  if (a == b) return truth(false);
  if (a.is_numeral() && b.is_numeral()) return truth(a.number() < b.number());
  return Term::compound(Op::Less, of_common_sort({a, b}));
}

Term less_equal(Term a, Term b) {
  if (a == b) return truth(true);
  if (a.is_numeral() && b.is_numeral()) return truth(a.number() <= b.number());
  return Term::compound(Op::LessEqual, of_common_sort({a, b}));
}

Term compared(Term a, std::string_view relation, Term b) {
  if (relation == "=") return equal(a, b);
  if (relation == "!=") return unequal(a, b);
  if (relation == "<") return less(a, b);
  if (relation == ">") return less(b, a);
  return relation == "<=" ? less_equal(a, b) : less_equal(b, a);
}

Term not_null(Term term) {
  return term.type().optional ? unequal(term, null_of(term.sort())) : truth(true);
}

Term sum(const std::vector<Term>& terms) {
  Number constant = 0;
  std::vector<Term> parts = unknown_operands(Op::Add, terms, constant, std::plus());
  if (parts.empty() || constant.sign() != 0) parts.push_back(numeral(constant, common_sort(terms)));
  return parts.size() == 1 ? parts[0] : Term::compound(Op::Add, std::move(parts));
}

Term product(const std::vector<Term>& factors) {
  Number constant = 1;
  std::vector<Term> parts = unknown_operands(Op::Multiply, factors, constant, std::multiplies());
  if (parts.empty() || constant.sign() == 0) return numeral(constant, common_sort(factors));
  if (constant != Number(1)) parts.insert(parts.begin(), numeral(constant, common_sort(factors)));
  return parts.size() == 1 ? parts[0] : Term::compound(Op::Multiply, std::move(parts));
}

Term negative(Term term) { return product({numeral(-1, term.sort()), term}); }

Term difference(Term a, Term b) { return sum({a, negative(b)}); }

Term quotient(Term a, Term b) {
  if (b.is_numeral() && b.number().sign() != 0) {
    return product({numeral(b.number().inverse(), Sort::real()), a});
  }
  return Term::compound(Op::Divide, {to_real(a), to_real(b)});
}

Term power(Term base, std::size_t exponent) {
  return exponent == 0 ? numeral(1, base.sort()) : product(std::vector(exponent, base));
}

Term minimum(Term a, Term b) { return if_then_else(less_equal(a, b), a, b); }

Term maximum(Term a, Term b) { return if_then_else(less_equal(b, a), a, b); }

Term absolute(Term term) { return maximum(term, negative(term)); }

Term to_real(Term term) {
  assert(term.sort().is_number());
  if (term.sort().is_real()) return term;
  if (term.is_numeral()) return numeral(term.number(), Sort::real());
  // Numerals in branches become reals too, which keeps integers out of real problems.
  if (term.is(Op::Ite) && term[1].is_numeral() && term[2].is_numeral()) {
    return if_then_else(term[0], to_real(term[1]), to_real(term[2]));
  }
  return Term::compound(Op::ToReal, {term});
}

Term floor_of(Term term) {
  if (term.sort().is_int()) return term;
  if (term.is_numeral()) return numeral(term.number().floor(), Sort::integer());
  return Term::compound(Op::Floor, {term});
}

Term widened(Term term, Sort sort) {
  assert(term.sort() == sort || (term.sort().is_int() && sort.is_real()));
  return term.sort() == sort ? term : to_real(term);
}

Term rebuild(Term original, std::vector<Term> operands) {
  if (operands == original.operands()) return original;
  switch (original.op()) {
    case Op::Apply: return call(original.symbol(), std::move(operands));
    case Op::Not: return negation(operands[0]);
    case Op::And:
    case Op::Or: return connect(original.op(), operands);
    case Op::Implies: return implication(operands[0], operands[1]);
    case Op::Ite: return if_then_else(operands[0], operands[1], operands[2]);
    case Op::Equal: return equal(operands[0], operands[1]);
    case Op::Less: return less(operands[0], operands[1]);
    case Op::LessEqual: return less_equal(operands[0], operands[1]);
    case Op::Add: return sum(operands);
    case Op::Multiply: return product(operands);
    case Op::Divide: return quotient(operands[0], operands[1]);
    case Op::ToReal: return to_real(operands[0]);
    case Op::Floor: return floor_of(operands[0]);
    case Op::Forall:
    case Op::Exists:
      return quantify(original.op(), {operands.begin(), operands.end() - 1}, operands.back());
    case Op::Literal:
    case Op::Variable: break;
  }
  return original;
}

}  // namespace railproof
