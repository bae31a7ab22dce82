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

// Whether no comparison is left that has both a value of the function and its bare argument.
bool explains_all(const Definition& offset, const std::vector<Schema>& schemas) {
  const auto is_mixed = [&](Term atom) {
    if (!is_comparison(atom)) return false;
    const std::vector<Term> unknowns = (Polynomial(atom[0]) - Polynomial(atom[1])).unknowns();
    const auto is_value = [&](Term t) {
      return is_at_a_real_variable(t) && t.symbol() == offset.symbol;
    };
    const auto is_bare = [](Term t) { return !t.is_closed() && !t.is(Op::Apply); };
    return std::ranges::any_of(unknowns, is_value) && std::ranges::any_of(unknowns, is_bare);
  };
  return std::ranges::none_of(schemas, [&](const Schema& schema) {
    return schema.ranges_over_numbers() &&
           std::ranges::any_of(subterms(without_offsets(schema.body, {offset})), is_mixed);
  });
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
  return filtered(offsets, [&](const Definition& offset) { return explains_all(offset, schemas); });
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
