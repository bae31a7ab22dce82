#pragma once

#include <string>
#include <vector>

#include "driver/inputs.h"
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
/// Lemmas that complete the proof, if a short search finds some.
std::string lemmas_to_offer(const Input& input, const Request& request);
Amendment derived_constraints(const std::string& path, const std::vector<std::string>& parameters,
                              const Request& request);

}  // namespace railproof
