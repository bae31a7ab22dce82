#include "locality/rounding.h"

#include <algorithm>

#include "logic/build.h"
#include "support/budgets.h"

namespace railproof {
namespace {

bool is_numeric_constant(Term term) { return term.sort().is_number() && term.operands().empty(); }

// Roundest first.
std::vector<Number> round_values_near(const Number& value, Term term) {
  const Rational whole = value.floor();
  std::vector<Number> values;
  // An integer constant may be the length of an array, for which even 5 is too much.
  const bool is_count = term.sort().is_int() && term.operands().empty();
  if (value.is_integer() && abs(whole) <= (is_count ? 1 : 10)) return values;
  for (const long small : {1, 2, 0, 3, 5, 10}) {
    if (value.is_integer() && abs(whole) == small) return values;
    add_once(values, Number(small * value.sign()));
  }
  if (value.is_integer()) return values;
  if (!term.operands().empty()) values.clear();  // Only parameters are worth a long search.
  for (const int parts : {1, 2, 10, budgets::finest_part}) {
    const Rational below = (value * Number(parts)).floor() / parts;
    if (Number(below) == value || (parts > 1 && term.sort().is_int())) break;
    add_once(values, Number(below));
    add_once(values, Number(below + Rational(1, parts)));
  }
  return values;
}

}  // namespace

std::vector<Term> choose_round_values(GroundSolver& solver, const std::vector<Term>& terms) {
  const auto current_values = [&] {
    return mapped(terms, [&](Term term) { return std::get<Number>(solver.value(term)); });
  };
  std::vector<Term> chosen;
  if (solver.probe(budgets::rounding_query, chosen) != Answer::Sat) return chosen;
  std::vector<Number> values = current_values();
  const auto settle = [&](std::size_t i) {
    const auto pin = [&](const Number& n) { return equal(terms[i], numeral(n, terms[i].sort())); };
    for (const Number& round : round_values_near(values[i], terms[i])) {
      if (solver.probe(budgets::rounding_query, concatenated(chosen, std::vector{pin(round)})) ==
          Answer::Sat) {
        values = current_values();
        break;
      }
    }
    const bool is_round =
        values[i].is_rational() && values[i].rational().get_den() <= budgets::finest_part;
    if (is_round) chosen.push_back(pin(values[i]));
    return is_round;
  };
  // A term that resists may yield once the others are settled.
  std::vector<std::size_t> resisting;
  for (std::size_t i = 0; i < std::min(terms.size(), budgets::most_rounded_terms); ++i) {
    if (!settle(i)) resisting.push_back(i);
  }
  for (const std::size_t i : resisting) settle(i);
  return chosen;
}

std::vector<Term> shape_parameters(const Reduction& reduction) {
  const auto bodies =
      mapped(filtered(reduction.schemas(), &Schema::ranges_over_numbers), &Schema::body);
  return filtered(applications_in(bodies), is_numeric_constant);
}

std::vector<Term> numeric_terms(const Reduction& reduction) {
  std::vector<Term> terms =
      filtered(reduction.terms().applications(), [](Term term) { return term.sort().is_number(); });
  std::stable_partition(terms.begin(), terms.end(), is_numeric_constant);
  return terms;
}

}  // namespace railproof
