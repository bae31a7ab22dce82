#pragma once

#include <string>
#include <vector>

#include "driver/request.h"
#include "engine/inference/inference.h"

namespace railproof {

/// Declarations to append to a spec, in its own language.
struct Amendment {
  std::string text;
  /// On the spec with the text appended and read afresh, so that what is proved is what is printed.
  Result result;
  /// Why the search ended early, if it says.
  std::string obstacle;
};

// These throw `InputError`.
Amendment inferred_invariants(const std::string& path, const Request& request,
                              const Commentary& commentary);
Amendment derived_constraints(const std::string& path, const std::vector<std::string>& parameters,
                              const Request& request);

}  // namespace railproof
