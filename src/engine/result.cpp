#include "engine/result.h"

#include <algorithm>

namespace railproof {

std::string to_string(Verdict verdict) {
  switch (verdict) {
    case Verdict::Vacuous: return "vacuous";
    case Verdict::IllDefined: return "ill-defined";
    case Verdict::Violated: return "violated";
    case Verdict::NotInductive: return "not-inductive";
    case Verdict::Unknown: return "unknown";
    case Verdict::Proved: break;
  }
  return "proved";
}

Verdict Result::verdict() const {
  Verdict gravest = Verdict::Proved;
  for (const Finding& finding : faults) gravest = std::min(gravest, finding.verdict);
  for (const Finding& finding : properties) gravest = std::min(gravest, finding.verdict);
  return gravest;
}

void Result::withhold_proofs(const std::string& reason) {
  for (Finding& finding : properties) {
    if (finding.verdict != Verdict::Proved) continue;
    finding.verdict = Verdict::Unknown;
    finding.message = reason;
    finding.run.reset();  // A scenario's would read as a counterexample.
  }
}

}  // namespace railproof
