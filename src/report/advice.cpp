#include "report/advice.h"

namespace railproof {

std::string advice_on(const Finding& finding) {
  const Run::Kind kind = finding.run ? finding.run->kind : Run::Kind::States;
  switch (finding.verdict) {
    case Verdict::Vacuous: return "weaken or remove one of the clauses that contradict each other.";
    case Verdict::IllDefined:
      return "guard the term, or state before it why it is not null or zero.";
    case Verdict::NotInductive:
      if (kind == Run::Kind::Motion)
        return "strengthen the @invariant to exclude the first state, or tighten the guard of this "
               "branch.";
      return "if the first state cannot occur, add an invariant that says why, or run 'infer'; if "
             "it can, --depth N looks for a run.";
    case Verdict::Violated:
      if (!finding.run) return "change these figures, or the parameters given with --set.";
      if (kind == Run::Kind::Railway)
        return "check these rows against the layout; 'draft' shows where the tables differ from "
               "derived ones.";
      if (kind == Run::Kind::Cycles)
        return "look among these equations for a missing term; an input marked - does not matter.";
      if (kind == Run::Kind::Motion)
        return "tighten the guard of the branch after which the train can no longer keep to the "
               "claim.";
      return "find the step that should not be allowed; if the parameters are at fault, "
             "'constrain' gives the condition on them.";
    default: return "";
  }
}

}  // namespace railproof
