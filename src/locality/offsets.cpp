#include "locality/offsets.h"

#include <algorithm>

#include "logic/build.h"
#include "logic/polynomial.h"

namespace railproof {
namespace {

bool is_at_a_real_variable(Term term) {
  return term.is(Op::Apply) && term.operands().size() == 1 && term[0].is(Op::Variable) &&
         term[0].sort().is_real() && term.sort().is_real();
}

template <class Keep>
Polynomial summands_of(const Polynomial& polynomial, const Keep& keep) {
  Polynomial kept;
  for (const auto& [monomial, coefficient] : polynomial.summands()) {
    const Term term = product(monomial);
    if (keep(term, coefficient)) kept += Polynomial(term) * coefficient;
  }
  return kept;
}

std::optional<Definition> offset_of(Term application, const Polynomial& excess) {
  const std::vector<Polynomial> factors = excess.coefficients_in(application);
  if (factors.size() != 2 || !factors[1].is_constant()) return std::nullopt;
  const Polynomial beside = summands_of(factors[0], [&](Term term, const Rational&) {
    return term.free_variables() == application.operands() &&
           std::ranges::all_of(applications_in({term}), &Term::is_closed);
  });
  if (beside.is_zero()) return std::nullopt;
  const Term offset = (beside * Rational(-1 / factors[1].constant_part())).to_term();
  if (mentions(offset, {application.symbol()})) return std::nullopt;
  return Definition{application.symbol(), application.operands(), offset};
}

}  // namespace

std::vector<Definition> offsets_in(const std::vector<Schema>& schemas) {
  std::vector<Definition> offsets;
  for (const Schema& schema : filtered(schemas, &Schema::ranges_over_numbers)) {
    for (const Term atom : filtered(subterms(schema.body), is_comparison)) {
      for (const Term application : filtered(subterms(atom), is_at_a_real_variable)) {
        if (contains(mapped(offsets, &Definition::symbol), application.symbol())) continue;
        if (const auto offset = offset_of(application, Polynomial(atom[0]) - Polynomial(atom[1])))
          offsets.push_back(*offset);
      }
    }
  }
  return offsets;
}

Term without_offsets(Term formula, const std::vector<Definition>& offsets) {
  if (!mentions(formula, mapped(offsets, &Definition::symbol))) return formula;
  return rewrite(formula, [&](Term node, std::vector<Term> operands) {
    const Term term = rebuild(node, std::move(operands));
    if (is_at_a_real_variable(term)) {
      const auto offset = std::ranges::find(offsets, term.symbol(), &Definition::symbol);
      return offset == offsets.end() ? term : sum({term, offset->at(term.operands())});
    }
    if (term == node || !is_comparison(term)) return term;
    const Polynomial excess = Polynomial(term[0]) - Polynomial(term[1]);
    const Polynomial left = summands_of(excess, [](Term, const Rational& c) { return c > 0; });
    return rebuild(term, {left.to_term(), (left - excess).to_term()});
  });
}

}  // namespace railproof
