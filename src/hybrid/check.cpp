#include "hybrid/check.h"

#include <fmt/core.h>

#include <algorithm>

#include "hybrid/arithmetic.h"
#include "hybrid/counterexample.h"
#include "hybrid/models.h"
#include "hybrid/prover.h"
#include "hybrid/refuter.h"
#include "hybrid/vacuity.h"
#include "support/budgets.h"

namespace railproof::hybrid {
namespace {

using Role = Obligation::Role;

const char* kind_of(Role role) {
  switch (role) {
    case Role::Entry: return "initial";
    case Role::Step: return "preserved";
    case Role::Exit: return "implies-safe";
    case Role::Claim: break;
  }
  return "claim";
}

class EntryChecker {
 public:
  EntryChecker(Entry entry, const CheckOptions& options, Result& result)
      : entry_(std::move(entry)), options_(options), result_(result) {}

  Finding run() {
    append(result_.warnings, entry_.warnings);
    if (!entry_.claim) return finding(Verdict::Unknown, entry_.obstacle);
    entry_.claim = with_premises_apart(entry_.claim);
    if (has_contradictory_premises(entry_, options_.resources))
      return finding(Verdict::Vacuous,
                     "its premises contradict each other, so anything would follow");
    const ProofAttempt attempt = attempt_proof(entry_, options_.resources);
    append(result_.warnings, attempt.warnings);
    record(attempt);
    if (!attempt.is_proof()) return refute(attempt.obligations);
    append(result_.warnings, vacuity_warnings(entry_, attempt.passages, options_.resources));
    return finding(Verdict::Proved, "");
  }

 private:
  Finding finding(Verdict verdict, std::string message, std::optional<Run> run = {}) const {
    return {entry_.title, verdict, entry_.where, std::move(message), std::move(run)};
  }

  void record(const ProofAttempt& attempt) {
    std::size_t number = 0;
    const auto add = [&](const std::string& kind, const Span& where, const Problem& problem,
                         const Reply& reply, const std::string& claim) {
      const Verdict failed = reply.answer == Answer::Sat ? Verdict::NotInductive : Verdict::Unknown;
      result_.obligations.push_back(
          {fmt::format("{}/{}-{}", entry_.title, kind, ++number),
           kind,
           reply.answer == Answer::Unsat ? Verdict::Proved : failed,
           reply.seconds,
           reply.instances.size(),
           to_string(reply.method),
           "real arithmetic",
           reply.reason,
           {},
           claim,
           where,
           std::make_shared<const DecidingQuery>(DecidingQuery{problem, reply}),
           reply.is_cached});
    };
    for (const Obligation& o : attempt.obligations)
      add(kind_of(o.role), o.goal.where, o.problem, o.reply,
          to_text(o.goal.condition) + " holds on one path");
    for (const auto& [problem, decision] : attempt.lemmas)
      add("lemma", entry_.where, problem, {decision},
          "a side condition or a step of a differential invariant holds");
  }

  Finding refute(const std::vector<Obligation>& obligations) {
    const Obligation& open = *std::ranges::find_if(
        obligations, [](const Obligation& o) { return !o.is_proved() && !o.reply.skipped; });
    Search search;
    if (options_.depth != 0) search = find_violation(entry_, open, options_.resources);
    if (search.run)
      return finding(Verdict::Violated, "a run from an initial state breaks it", search.run);
    const std::string limits = search.limits.empty() ? "" : "; " + search.limits;
    for (const Obligation& failed : obligations) {
      const bool is_of_invariant =
          failed.goal.path.is_exact && (failed.role == Role::Step || failed.role == Role::Exit);
      const auto run = is_of_invariant ? counterexample_to(failed) : std::nullopt;
      if (!run) continue;
      const char* message =
          failed.role == Role::Step
              ? "one round of a loop breaks its invariant, from a state that may be unreachable"
              : "a loop's invariant admits a state that breaks what follows; it may be unreachable";
      return finding(Verdict::NotInductive, message + limits, run);
    }
    return finding(Verdict::Unknown, why_open(open) + limits, counterexample_to(open));
  }

  // From a model in round numbers, or else from the one that the attempt at a proof found.
  std::optional<Run> counterexample_to(const Obligation& failed) const {
    if (failed.reply.answer != Answer::Sat) return std::nullopt;
    const std::vector<Term> formulas = failed.goal.counterexample_formulas();
    std::optional<Structure> model = drawn_model(formulas, budgets::draws_per_obligation);
    if (!model) model = Arithmetic(options_.resources).model_of(formulas);
    if (!model && failed.reply.model && all_hold_in(*failed.reply.model, formulas))
      model = failed.reply.model;
    if (!model) return std::nullopt;
    return describe(trajectory_of(failed.goal.path, *model), failed.goal.condition, entry_, false);
  }

  static std::string why_open(const Obligation& open) {
    // That of a diamond speaks of unknowns, which would mean nothing to a reader.
    const bool is_written =
        !open.goal.condition.has_quantifier() && !open.goal.condition.is_closed();
    const std::string condition =
        fmt::format("{} at {}", is_written ? to_text(open.goal.condition) : "the condition",
                    open.goal.where.position());
    if (open.reply.answer == Answer::Unknown)
      return fmt::format("{} is undecided: {}", condition, open.reply.reason);
    if (open.role == Role::Claim && open.goal.path.is_exact)
      return condition + " seems false, but no run that breaks it was confirmed";
    if (open.role == Role::Entry && open.goal.path.is_exact)
      return "the invariant " + condition + " does not hold when its loop starts";
    return condition +
           " does not follow from what is known of a loop, or of a flow without a polynomial "
           "solution; an @invariant may help, but not under a diamond";
  }

  Entry entry_;
  const CheckOptions& options_;
  Result& result_;
};

}  // namespace

Result check(const std::vector<Entry>& entries, const CheckOptions& options) {
  Result result;
  for (const Entry& entry : entries) {
    if (options.only && entry.title != *options.only) continue;
    try {
      result.properties.push_back(EntryChecker(entry, options, result).run());
    } catch (const LimitExceeded& limit) {
      result.properties.push_back({entry.title, Verdict::Unknown, entry.where, limit.what()});
    }
    options.on_settled(result.properties.back());
  }
  return result;
}

}  // namespace railproof::hybrid
