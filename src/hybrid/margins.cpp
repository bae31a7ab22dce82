#include "hybrid/margins.h"

#include "hybrid/definedness.h"
#include "hybrid/models.h"
#include "logic/build.h"
#include "logic/polynomial.h"

namespace railproof::hybrid {

std::optional<Number> least_value(Term guard, Term variable, const Store& numbers) {
  const Term open = numbers(guard);
  std::optional<Number> least;
  for (const Term bound : boundaries(variable, open)) {
    if (!bound.is_closed() || !has_value(bound).is_true()) continue;
    const Number value = value_in({}, bound);
    if (least && *least <= value) continue;
    if (holds_in({}, substitute(open, {variable}, {numeral(value, Sort::real())}))) least = value;
  }
  return least;
}

}  // namespace railproof::hybrid
