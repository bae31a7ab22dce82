#pragma once

#include <cstddef>
#include <vector>

#include "locality/decide.h"

namespace railproof {

/// One step from a problem to its ground query. It states a fact for all values of its free
/// variables. Facts are numbered: first the premises, then the steps.
struct ProofStep {
  enum class Rule {
    /// If `formula` holds for all `variables`, it holds for the `terms`, which are variables too.
    Open,
    /// If `formula` holds for some `variables`, it holds for the `terms`, whose functions are new.
    Skolem,
    /// The one term, whose function is new, is equivalent to `formula`.
    Name,
    /// `formula` has no quantifier, and follows from the facts `from`.
    Clause,
    /// `formula` is the one fact `from`, with the ground `terms` for its `variables`.
    Instance,
  };

  Rule rule;
  Term formula;
  std::vector<Term> variables;
  std::vector<Term> terms;
  std::vector<std::size_t> from;
};

/// How a problem was split into schemas.
struct SplittingRecord {
  /// By the rules `Open`, `Skolem` and `Name`.
  std::vector<ProofStep> steps;
  /// For each schema, the positions of the steps by which it follows from its premise.
  std::vector<std::vector<std::size_t>> behind_schemas;
};

/// The steps behind the instances of a refutation, which end in one step for each instance. It is
/// worked out afterwards, so that proving records nothing. `posed` is the problem that was decided,
/// of which `problem` has the premises that the instances still need.
std::vector<ProofStep> derive(const Problem& problem, const Problem& posed,
                              const Decision& decision);

}  // namespace railproof
