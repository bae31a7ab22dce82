#pragma once

#include <optional>
#include <unordered_map>

#include "hybrid/formula.h"
#include "hybrid/interval.h"

namespace railproof::hybrid {

/// Bounds on each variable of one state.
using Enclosure = std::unordered_map<Term, Interval>;

/// Bounds on a term or formula without quantifiers. Truth is 1 and falsity 0. There are none if it
/// may have no value.
std::optional<Interval> enclose(Term term, const Enclosure& state);
bool surely_holds(Term formula, const Enclosure& state);

/// Bounds on the state after the flow has run for `duration`. There are none unless these many
/// steps show that a solution exists for so long, and stays within the domain.
std::optional<Enclosure> enclose_flow(const Program& flow, Enclosure state,
                                      const Rational& duration, std::size_t steps);

}  // namespace railproof::hybrid
