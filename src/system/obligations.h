#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "system/system.h"

namespace railproof {

/// A claim about a system. It holds if `problem`, which ends in the negated goal, has no model.
struct Obligation {
  using Kind = ObligationKind;

  Kind kind;
  std::string name;
  /// The claim in words.
  std::string description;
  Span where;
  Problem problem;
  /// The label of the property that it is about, if any.
  std::string property;
  /// The transition that it is about, if any.
  const Transition* transition = nullptr;
  /// A model in which this is false gives the goal an undefined term, and so shows nothing.
  std::optional<Term> goal_is_defined;
};

std::string to_string(Obligation::Kind kind);

/// That no clause or statement can meet a null argument or a zero divisor. Each description says
/// what is wrong if the obligation fails.
std::vector<Obligation> definedness_obligations(const System& system);
/// The same for one property, which may lean on `lemmas`.
std::vector<Obligation> definedness_obligations(const System& system, const Clause& property,
                                                const Problem& lemmas);

/// That the lemmas imply the property.
Obligation implied_obligation(const System& system, const Clause& property, const Problem& lemmas);
Obligation initial_obligation(const System& system, const Clause& property);
/// That a step from a state within `invariant` leads to one with the property.
Obligation preserved_obligation(const System& system, const Clause& property,
                                const Transition& transition, const Problem& invariant);

/// "label/case", or "claim/label/case" where an obligation of a property has that name.
std::string name_of_case(const System& system, const StepClaim& claim,
                         const StepClaim::Case& which);
/// One for each case, from a state with all properties.
std::vector<Obligation> obligations_of(const System& system, const StepClaim& claim);

}  // namespace railproof
