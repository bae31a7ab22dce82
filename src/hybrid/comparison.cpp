#include "hybrid/comparison.h"

#include "logic/build.h"
#include "logic/traverse.h"
#include "support/collections.h"

namespace railproof::hybrid {
namespace {

// The rate at a standstill, if nothing else in it flows.
std::optional<Term> without_drag(const Program& flow, Term variable, Term rate) {
  const auto flowing =
      filtered(rate.free_variables(), [&](Term v) { return contains(flow.variables, v); });
  if (flowing != std::vector{variable}) return std::nullopt;
  return substitute(rate, {variable}, {numeral(0, Sort::real())});
}

}  // namespace

std::vector<Term> comparisons_without_drag(const Program& flow) {
  const std::size_t clock = index_of(flow.terms, numeral(1, Sort::real()));
  if (clock == flow.terms.size()) return {};
  const auto old = [&](Term variable) { return old_value(variable, flow.where); };
  const Term time = difference(flow.variables[clock], old(flow.variables[clock]));
  std::vector<Term> candidates;
  for (std::size_t i = 0; i < flow.variables.size(); ++i) {
    const Term speed = flow.variables[i];
    const std::optional<Term> push = without_drag(flow, speed, flow.terms[i]);
    if (!push) continue;
    add_once(candidates, less_equal(numeral(0, Sort::real()), time));
    candidates.push_back(less_equal(speed, sum({old(speed), product({*push, time})})));
    const std::size_t driven = index_of(flow.terms, speed);
    if (driven == flow.terms.size()) continue;
    const Term position = flow.variables[driven];
    const Term half = numeral(Rational(1, 2), Sort::real());
    candidates.push_back(less_equal(position, sum({old(position), product({old(speed), time}),
                                                   product({half, *push, time, time})})));
  }
  return candidates;
}

}  // namespace railproof::hybrid
