#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "logic/structure.h"

namespace railproof::hybrid {

/// The exact value of a closed term in a model, with its square roots taken.
Number value_in(const Structure& model, Term term);
bool holds_in(const Structure& model, Term formula);
/// False also where that cannot be computed.
bool all_hold_in(const Structure& model, const std::vector<Term>& formulas);

/// Offers `accept` models of the formulas at drawn numbers, each confirmed by exact evaluation,
/// until it takes one or the draws are over. It needs no solver.
bool draw_models(const std::vector<Term>& formulas, std::size_t draws,
                 const std::function<bool(const Structure&)>& accept);
std::optional<Structure> drawn_model(const std::vector<Term>& formulas, std::size_t draws);

}  // namespace railproof::hybrid
