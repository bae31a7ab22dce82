#pragma once

#include "engine/evidence.h"
#include "report/evidence/vocabulary.h"

// The files of the evidence, which docs/evidence.md describes. tools/recheck reads them.

namespace railproof::evidence {

/// Its clauses, transitions, claims and scenarios, and what it refines.
Json system_as_json(const System& system, Vocabulary& words);
/// The premises of each entry's obligations.
Json archive_as_json(const Evidence& evidence, Vocabulary& words);
Json premises_as_json(const Problem& problem, Vocabulary& words);

struct WrittenProof {
  Json steps;
  /// In SMT-LIB. It is empty if no instances show the obligation.
  std::string query;
};
WrittenProof write_proof(const AnsweredObligation& obligation, Vocabulary& words);

/// The values of a system's run. Those that `shown`, its frames in the report, has are referred to.
/// An ill-defined system also needs the values of its functions at null.
Json trace_as_json(const Witness& witness, const Json& shown, bool is_ill_defined,
                   Vocabulary& words);

struct WrittenCircuit {
  std::string aiger;
  Json invariants;
};
WrittenCircuit write_circuit(const Evidence::Circuit& circuit);
/// For each step of a plan's run, the inputs of that AIGER file which choose its event.
Json events_as_json(const Witness& witness, const bits::Machine& machine);

}  // namespace railproof::evidence
