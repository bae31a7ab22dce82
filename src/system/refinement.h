#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "system/system.h"

namespace railproof {

/// How the states and steps of a concrete system read as those of an abstract one.
struct Mapping {
  struct Step {
    const Transition* abstract;
    /// Concrete terms for its first arguments. Any value will do for one that is not given.
    std::vector<std::optional<Term>> arguments;
    Term is_defined;
  };

  Span where;
  /// A concrete term for each of the abstract constants, variables and inputs.
  std::vector<Definition> symbols;
  std::vector<SideCondition> side_conditions;
  /// What each concrete transition may stand for, unless it leaves the abstract state as it is.
  std::map<std::string, std::vector<Step>> steps;
};

/// Adds the claim that each run of `concrete` reads as a run of the abstraction, and the
/// abstraction's properties as inherited ones. Throws `InputError`.
void claim_refinement(System& concrete, const Abstraction& abstraction, const Mapping& mapping);

}  // namespace railproof
