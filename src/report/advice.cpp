#include "report/advice.h"

#include <fmt/core.h>

#include <algorithm>

namespace railproof {

std::string advice_on(const Finding& finding, const Result& result) {
  if (finding.asks_for_run) {
    return finding.verdict == Verdict::Violated ? "look for the guard or axiom that is too strong."
                                                : "";
  }
  const bool has_depth = std::ranges::any_of(
      result.options, [](const std::string& option) { return option.starts_with("--depth"); });
  const Run::Kind kind = finding.run ? finding.run->kind : Run::Kind::States;
  switch (finding.verdict) {
    case Verdict::Vacuous: return "weaken or remove one of the clauses that contradict each other.";
    case Verdict::IllDefined:
      return "guard the term, or state before it why it is not null or zero.";
    case Verdict::NotInductive:
      if (kind == Run::Kind::Motion)
        return "strengthen the @invariant to exclude the first state, or tighten the guard of this "
               "branch.";
      return fmt::format(
          "if the first state cannot occur, add an invariant that says why{}; if it can, {}.",
          result.command == "infer" ? "" : ", or run 'infer'",
          has_depth ? "a scenario can lead to it" : "check --depth N tries all runs of N steps");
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
      if (result.command == "constrain") return "find the step that should not be allowed.";
      return "find the step that should not be allowed; if the parameters are at fault, "
             "'constrain' gives the condition on them.";
    default: return "";
  }
}

}  // namespace railproof
