#include "locality/extension.h"

#include <algorithm>

#include "logic/build.h"
#include "support/collections.h"

namespace railproof {
namespace {

using Row = std::pair<std::vector<Value>, Value>;

/// The function where one argument is `at`.
struct Knot {
  Term at;
  Term value;
};

// Pieces are given from the left; each but the last ends at its bound.
Term piecewise(const std::vector<Term>& conditions, const std::vector<Term>& pieces) {
  Term result = pieces.back();
  for (std::size_t i = conditions.size(); i-- > 0;) {
    if (pieces[i] != pieces[i + 1]) result = if_then_else(conditions[i], pieces[i], result);
  }
  return result;
}

Term line_through(Term x, const Knot& a, const Knot& b) {
  const Term slope = quotient(difference(b.value, a.value), difference(b.at, a.at));
  return sum({product({slope, x}), difference(a.value, product({slope, a.at}))});
}

Term joined_by_lines(Term x, const std::vector<Knot>& knots, bool extrapolated) {
  std::vector<Term> conditions;
  std::vector<Term> pieces{extrapolated ? line_through(x, knots[0], knots[1]) : knots[0].value};
  for (std::size_t i = 0; i < knots.size(); ++i) {
    conditions.push_back(less_equal(x, knots[i].at));
    if (i + 1 < knots.size()) {
      pieces.push_back(line_through(x, knots[i], knots[i + 1]));
    } else {
      pieces.push_back(extrapolated ? pieces.back() : knots[i].value);
    }
  }
  return piecewise(conditions, pieces);
}

Term joined_by_steps(Term x, const std::vector<Knot>& knots, bool from_below) {
  if (!x.sort().is_number()) {
    Term result = knots.back().value;
    for (std::size_t i = knots.size() - 1; i-- > 0;) {
      result = if_then_else(equal(x, knots[i].at), knots[i].value, result);
    }
    return result;
  }
  std::vector<Term> conditions;
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    conditions.push_back(from_below ? less(x, knots[i + 1].at) : less_equal(x, knots[i].at));
  }
  return piecewise(conditions, mapped(knots, &Knot::value));
}

// The rows are sorted and agree on the arguments before `position`.
Term extend_from(Symbol symbol, const std::vector<Row>& rows, std::size_t position,
                 Extension extension) {
  const Sort result = symbol.result().sort;
  if (position == symbol.parameters().size()) return Term::literal(rows[0].second, result);
  const Term x = parameters_of(symbol)[position];
  std::vector<Knot> knots;
  for (auto first = rows.begin(); first != rows.end();) {
    const Value& at = first->first[position];
    const auto last =
        std::find_if(first, rows.end(), [&](const Row& row) { return row.first[position] != at; });
    knots.push_back(
        {Term::literal(at, x.sort()), extend_from(symbol, {first, last}, position + 1, extension)});
    first = last;
  }
  const bool by_lines =
      extension == Extension::Interpolated || extension == Extension::Extrapolated;
  if (by_lines && knots.size() > 1 && x.sort().is_number() && result.is_real()) {
    return joined_by_lines(x, knots, extension == Extension::Extrapolated);
  }
  return joined_by_steps(x, knots, extension != Extension::StepsDown);
}

Term envelope(Symbol symbol, std::vector<Row> rows) {
  std::ranges::stable_sort(rows, {}, &Row::second);
  const std::vector<Term> parameters = parameters_of(symbol);
  const Sort sort = symbol.result().sort;
  Term result = Term::literal(rows[0].second, sort);
  for (const auto& [point, value] : rows) {
    std::vector<Term> reached;
    for (std::size_t i = 0; i < point.size(); ++i) {
      const Term at = Term::literal(point[i], parameters[i].sort());
      reached.push_back(at.is_numeral() ? less_equal(at, parameters[i]) : equal(parameters[i], at));
    }
    result = if_then_else(conjunction(reached), Term::literal(value, sort), result);
  }
  return result;
}

}  // namespace

Term extend(Symbol symbol, const Interpretation& partial, Extension extension) {
  const std::vector<Row> rows(partial.table.begin(), partial.table.end());
  return extension == Extension::Envelope ? envelope(symbol, rows)
                                          : extend_from(symbol, rows, 0, extension);
}

}  // namespace railproof
