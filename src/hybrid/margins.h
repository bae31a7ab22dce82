#pragma once

#include <optional>

#include "hybrid/store.h"

namespace railproof::hybrid {

/// The least value of `variable` at which the guard becomes true, exactly, with the store's numbers
/// for all other variables. There is none if no bound in the guard makes it true.
std::optional<Number> least_value(Term guard, Term variable, const Store& numbers);

}  // namespace railproof::hybrid
