#pragma once

#include <cstddef>
#include <string>

#include "logic/term.h"
#include "support/diagnostic.h"

namespace railproof {

/// Runs `build`, and reports a limit that it exceeds as an error at `where`.
template <class Build>
auto within_limits(const Span& where, const Build& build) {
  try {
    return build();
  } catch (const LimitExceeded& limit) {
    throw InputError(where, limit.what());
  }
}

/// Definitions that use each other can make a short text a huge formula.
inline Term of_bounded_size(Term term) {
  constexpr std::size_t largest = 1'000'000;
  if (term.size() <= largest) return term;
  throw LimitExceeded("this expands to more than " + std::to_string(largest) + " terms");
}

}  // namespace railproof
