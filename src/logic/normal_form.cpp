#include "logic/normal_form.h"

#include <algorithm>

#include "logic/build.h"
#include "logic/polynomial.h"
#include "logic/traverse.h"
#include "support/budgets.h"
#include "support/collections.h"
#include "support/diagnostic.h"

namespace railproof {
namespace {

class Normaliser {
 public:
  Term normalise(Term formula, bool positive) {
    const Term key = positive ? formula : negation(formula);
    if (const auto known = cache_.find(key); known != cache_.end()) return known->second;
    return cache_.emplace(key, convert(formula, positive)).first->second;
  }

 private:
  Term convert(Term formula, bool positive) {
    if (formula.is(Op::Not)) return normalise(formula[0], !positive);
    if (formula.is(Op::Implies))
      return normalise(disjunction({negation(formula[0]), formula[1]}), positive);
    if (formula.is(Op::And) || formula.is(Op::Or)) {
      const auto parts =
          mapped(formula.operands(), [&](Term part) { return normalise(part, positive); });
      return formula.is(Op::And) == positive ? conjunction(parts) : disjunction(parts);
    }
    if (!formula.is_nonlinear()) return positive ? formula : negation(formula);
    if (formula.is(Op::Ite)) return cases(formula[0], formula[1], formula[2], positive);
    if (formula.is(Op::Equal) && formula[0].sort().is_bool()) {
      return cases(formula[0], formula[1], negation(formula[1]), positive);
    }
    if (!is_comparison(formula)) return positive ? formula : negation(formula);
    const auto conditionals =
        filtered(subterms(formula), [](Term term) { return term.is(Op::Ite); });
    if (!conditionals.empty() && conditionals.size() <= budgets::most_lifted_conditionals) {
      const Term outermost = conditionals.back();
      return cases(outermost[0], replace(formula, {{outermost, outermost[1]}}),
                   replace(formula, {{outermost, outermost[2]}}), positive);
    }
    if (positive) return formula;
    if (formula.is(Op::Equal))
      return disjunction({less(formula[0], formula[1]), less(formula[1], formula[0])});
    return opposite(formula);
  }

  Term cases(Term condition, Term then, Term otherwise, bool positive) {
    return disjunction(
        {conjunction({normalise(condition, true), normalise(then, positive)}),
         conjunction({normalise(condition, false), normalise(otherwise, positive)})});
  }

  TermMap cache_;
};

/// A polynomial over a product of factors that are all positive.
struct Quotient {
  Polynomial numerator;
  std::vector<Polynomial> factors;

  void extend_to(std::vector<Polynomial> wanted) {
    for (const Polynomial& own : factors) {
      if (const auto shared = std::ranges::find(wanted, own); shared != wanted.end())
        wanted.erase(shared);
    }
    for (const Polynomial& missing : wanted) numerator = numerator * missing;
    append(factors, wanted);
  }
};

std::optional<Quotient> as_quotient(Term term, const SignOracle& sign_of);

bool divide(Quotient& result, Term divisor, const SignOracle& sign_of) {
  if (divisor.is(Op::Multiply)) {
    return std::ranges::all_of(divisor.operands(),
                               [&](Term factor) { return divide(result, factor, sign_of); });
  }
  const std::optional<Quotient> by = as_quotient(divisor, sign_of);
  const int sign = divisor.is_numeral() ? divisor.number().sign() : sign_of(divisor);
  if (!by || sign == 0) return false;
  for (const Polynomial& factor : by->factors) result.numerator = result.numerator * factor;
  if (by->numerator.is_constant()) {
    if (by->numerator.is_zero()) return false;
    result.numerator = result.numerator * Rational(1 / by->numerator.constant_part());
  } else {
    result.numerator = result.numerator * Rational(sign);
    result.factors.push_back(by->numerator * Rational(sign));
  }
  return true;
}

std::optional<Quotient> as_quotient(Term term, const SignOracle& sign_of) {
  if (!term.is(Op::Add) && !term.is(Op::Multiply) && !term.is(Op::Divide))
    return Quotient{Polynomial(term)};
  std::optional<Quotient> result = as_quotient(term[0], sign_of);
  if (term.is(Op::Divide))
    return result && divide(*result, term[1], sign_of) ? result : std::nullopt;
  for (std::size_t i = 1; i < term.operands().size() && result; ++i) {
    std::optional<Quotient> next = as_quotient(term[i], sign_of);
    if (!next) return std::nullopt;
    if (term.is(Op::Multiply)) {
      result->numerator = result->numerator * next->numerator;
      append(result->factors, next->factors);
    } else {
      result->extend_to(next->factors);
      next->extend_to(result->factors);
      result->numerator += next->numerator;
    }
  }
  return result;
}

}  // namespace

Term negation_normal_form(Term formula) { return Normaliser().normalise(formula, true); }

Term without_divisions(Term comparison, const SignOracle& sign_of) {
  try {
    const std::optional<Quotient> gap =
        as_quotient(difference(comparison[0], comparison[1]), sign_of);
    if (!gap) return comparison;
    return rebuild(comparison, {gap->numerator.to_term(), numeral(0, Sort::integer())});
  } catch (const LimitExceeded&) {
    return comparison;
  }
}

}  // namespace railproof
