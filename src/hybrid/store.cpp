#include "hybrid/store.h"

#include <fmt/core.h>

#include "hybrid/formula.h"
#include "support/collections.h"

namespace railproof::hybrid {
namespace {

const Generator path_unknowns("unknowns of a path");
const Generator initial_values("initial values");

/// The weight that a term would have with values for its variables, found without building it.
class WeightAfter {
 public:
  explicit WeightAfter(const TermMap& values) : values_(values) {}

  std::size_t operator()(Term term) {
    if (term.is_closed()) return weight_of(term);
    if (const auto value = values_.find(term); value != values_.end())
      return weight_of(value->second);
    if (const auto known = weights_.find(term); known != weights_.end()) return known->second;
    std::size_t weight = 1;
    for (const Term operand : term.operands()) check_weight(weight += (*this)(operand));
    return weights_[term] = weight;
  }

 private:
  const TermMap& values_;
  std::unordered_map<Term, std::size_t> weights_;
};

}  // namespace

Term Store::operator()(Term term) const {
  const auto known =
      filtered(term.free_variables(), [&](Term variable) { return values_.contains(variable); });
  check_weight(WeightAfter(values_)(term));
  return substitute(term, known,
                    mapped(known, [&](Term variable) { return values_.at(variable); }));
}

void Store::remember_as_old(const std::vector<Term>& variables, const Span& place) {
  for (const Term variable : variables) assign(old_value(variable, place), (*this)(variable));
}

Unknowns::Unknowns() : fresh_(path_unknowns) {}

Term initial_value(Term variable) {
  return initial_values.constant(variable.symbol().name(), variable.type());
}

std::size_t weight_of(Term term) {
  constexpr std::size_t word = 64;
  const Term coefficient = term.is(Op::Multiply) ? term[0] : term;
  if (!coefficient.is_numeral() || !coefficient.number().is_rational()) return term.size();
  const Rational& number = coefficient.number().rational();
  const std::size_t digits =
      mpz_sizeinbase(number.get_num_mpz_t(), 2) + mpz_sizeinbase(number.get_den_mpz_t(), 2);
  return term.size() + (digits > word ? digits : 0);
}

void check_weight(std::size_t weight) {
  constexpr std::size_t largest = 1'000'000;
  if (weight > largest)
    throw LimitExceeded(fmt::format("this expands to more than {} terms or digits", largest));
}

}  // namespace railproof::hybrid
