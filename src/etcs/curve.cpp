// A curve solves d(V^2)/dx = -2 A(V, x) (SUBSET-026, 3.13.8). A is constant on rectangles, so the
// squared speed is piecewise linear and all knots are rational: nothing is integrated or rounded.
// Each arc runs from a knot to the edge of its rectangle. premises.cpp checks the result.

#include "etcs/curve.h"

#include <algorithm>
#include <cassert>

namespace railproof::etcs {
namespace {

// The other end of the arc from `start`, in either direction, that is bound for this squared speed.
Knot arc_end(const Knot& start, const Deceleration::Cell& cell, const Rational& square,
             const Definitions& definitions) {
  const Rational length = definitions.arcLength({square, start.square, cell.value});
  if (!cell.place || abs(length) <= abs(start.place - *cell.place))
    return {start.place - length, square};
  return {*cell.place, definitions.arcTop({start.square, cell.value, start.place - *cell.place})};
}

}  // namespace

Curve::Curve(const Deceleration& deceleration, const Knot& anchor, const Rational& lowest,
             const Rational& highest, const Definitions& definitions)
    : knots_{anchor} {
  const Rational bottom = squared(lowest);
  const Rational top = std::max(squared(highest), anchor.square);
  deceleration.require_positive({anchor.place, top});
  while (knots_.back().square > bottom) {
    const Deceleration::Cell cell = deceleration.ahead(knots_.back());
    knots_.push_back(
        arc_end(knots_.back(), cell, std::max(cell.square.value_or(bottom), bottom), definitions));
  }
  std::reverse(knots_.begin(), knots_.end());
  while (knots_.back().square < top) {
    const Deceleration::Cell cell = deceleration.behind(knots_.back());
    knots_.push_back(
        arc_end(knots_.back(), cell, std::min(cell.square.value_or(top), top), definitions));
  }
}

Rational Curve::place_at(const Rational& speed) const {
  const Rational square = squared(speed);
  assert(knots_.front().square <= square && square <= knots_.back().square);
  const auto high = std::partition_point(knots_.begin(), knots_.end(),
                                         [&](const Knot& knot) { return knot.square < square; });
  if (high->square == square) return high->place;
  const Knot& low = *(high - 1);
  return low.place +
         (high->place - low.place) * (square - low.square) / (high->square - low.square);
}

}  // namespace railproof::etcs
