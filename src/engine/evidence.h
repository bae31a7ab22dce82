#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/bits/certificate.h"
#include "engine/check.h"
#include "engine/proof.h"

namespace railproof {

/// An obligation and its answer, without the pointers of an `Attempt`.
struct AnsweredObligation {
  std::string name;
  std::string description;
  Problem problem;
  Reply reply;
};

/// What stands behind the verdicts on one input.
struct Evidence {
  /// The names of each entry's obligations, by its title.
  using Archive = std::vector<std::pair<std::string, std::vector<std::string>>>;
  struct Circuit {
    bits::Machine machine;
    std::vector<bits::Goal> goals;
    /// Each with the names of the goals that it excludes.
    std::vector<std::pair<std::vector<std::string>, bits::Argument>> proofs;
  };

  /// What the reader made of the input. A spec that cites entries of an archive has two of them.
  std::optional<System> system;
  Archive archive;
  std::optional<Circuit> circuit;
  /// An initial state of the system, which shows that its proofs are not vacuous.
  std::optional<Structure> start;
  std::vector<AnsweredObligation> obligations;
  /// The names of the findings that it bears out.
  std::vector<std::string> covered;
};

/// `proof` is null if the system is vacuous. `on_scenarios` are the attempts that rule out runs.
/// Those on an unrolling are made again, in a form that a checker can follow.
Evidence evidence_of_system(const System& system, const Proof* proof,
                            const std::vector<Attempt>& on_scenarios, const Result& result,
                            const CheckOptions& options);
/// For the entries of `result`, beside what `others` has.
std::shared_ptr<const Evidence> evidence_of_archive(const Result& result, Evidence others = {});
std::shared_ptr<const Evidence> evidence_of_circuit(Evidence::Circuit circuit);

}  // namespace railproof
