#include "hybrid/check.h"

#include <fmt/core.h>

#include <algorithm>

#include "hybrid/approximation.h"
#include "hybrid/arithmetic.h"
#include "hybrid/prover.h"
#include "hybrid/refuter.h"
#include "hybrid/story.h"
#include "logic/build.h"
#include "logic/evaluator.h"
#include "logic/print.h"
#include "support/progress.h"
#include "support/text.h"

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
  EntryChecker(const Entry& entry, const CheckOptions& options, Result& result)
      : entry_(entry), options_(options), result_(result), arithmetic_(options.resources) {}

  Finding run() {
    if (!entry_.claim) return finding(Verdict::Unknown, entry_.obstacle);
    if (has_contradictory_premises())
      return finding(Verdict::Vacuous,
                     "its premises contradict each other, so anything would follow");
    const ProofAttempt attempt = attempt_proof(entry_, options_.resources);
    append(result_.warnings, attempt.warnings);
    record(attempt);
    if (!attempt.is_proof()) return refute(attempt.obligations);
    warn_of_dead_branches(attempt.obligations);
    return finding(Verdict::Proved, "");
  }

 private:
  Finding finding(Verdict verdict, std::string message, std::optional<Run> run = {}) const {
    return {entry_.title, verdict, entry_.where, std::move(message), std::move(run)};
  }

  bool has_contradictory_premises() {
    const Formula& claim = *entry_.claim;
    const Store store = Path::starting(entry_.variables).store;
    if (claim.is(Formula::Kind::Plain))
      return claim.term.is(Op::Implies) &&
             arithmetic_.entails({store(claim.term[0])}, truth(false));
    Unknowns unknowns;
    return claim.is(Formula::Kind::Implies) &&
           arithmetic_.entails({approximate(claim.parts[0], store, Direction::Weaker, unknowns)},
                               truth(false));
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
          to_string(o.goal.condition, {}, Dialect::Kyx) + " holds on one path");
    for (const auto& [problem, decision] : attempt.lemmas)
      add("lemma", entry_.where, problem, {decision},
          "a side condition or a step of a differential invariant holds");
  }

  Finding refute(const std::vector<Obligation>& obligations) {
    const Obligation& open = *std::ranges::find_if(
        obligations, [](const Obligation& o) { return !o.is_proved() && !o.reply.skipped; });
    if (options_.depth != 0 && !is_interrupted()) {
      if (auto run = find_violation(entry_, open, options_.resources)) {
        return finding(Verdict::Violated, "a run from an initial state breaks it", std::move(run));
      }
    }
    for (const Obligation& failed : obligations) {
      const bool can_be_shown = failed.reply.answer == Answer::Sat && failed.goal.path.is_exact &&
                                (failed.role == Role::Step || failed.role == Role::Exit);
      const auto model = can_be_shown ? counterexample_to(failed) : std::nullopt;
      if (!model) continue;
      return finding(
          Verdict::NotInductive,
          failed.role == Role::Step
              ? "one round of a loop breaks its invariant, from a state that may be unreachable"
              : "a loop's invariant admits a state that breaks what follows; it may be unreachable",
          tell(failed.goal, *model, entry_, false));
    }
    return finding(Verdict::Unknown, why_open(open));
  }

  // A model in round numbers, or else the one that the attempt at a proof found.
  std::optional<Structure> counterexample_to(const Obligation& failed) {
    const std::vector<Term> formulas = failed.goal.counterexample_formulas();
    if (auto model = arithmetic_.model_of(formulas)) return model;
    const Problem problem = arithmetic_problem(formulas);
    const std::optional<Structure>& found = failed.reply.model;
    if (found && models_are_faithful(problem) && is_model(*found, formulas_of(problem)))
      return found;
    return std::nullopt;
  }

  static std::string why_open(const Obligation& open) {
    const std::string place = open.goal.where.position();
    if (open.reply.answer == Answer::Unknown)
      return fmt::format("the condition at {} is undecided: {}", place, open.reply.reason);
    if (open.role == Role::Claim && open.goal.path.is_exact)
      return fmt::format("the condition at {} seems false, but no run that breaks it was confirmed",
                         place);
    if (open.role == Role::Entry && open.goal.path.is_exact)
      return fmt::format("the invariant at {} does not hold when its loop starts", place);
    return fmt::format(
        "the condition at {} does not follow from what is known of a loop, or of a flow without a "
        "polynomial solution; an @invariant may help, but not under a diamond",
        place);
  }

  // A branch is dead if no path through it can be completed.
  void warn_of_dead_branches(const std::vector<Obligation>& obligations) {
    std::vector<const Path*> paths;
    for (const Obligation& obligation : obligations) {
      const Path& path = obligation.goal.path;
      if (!path.branches.empty() && (paths.empty() || paths.back()->facts != path.facts ||
                                     paths.back()->branches != path.branches)) {
        paths.push_back(&path);
      }
    }
    const auto queries = mapped(indices_below(paths.size()), [&](std::size_t i) {
      const auto units = mapped(unit_divisors(paths[i]->facts),
                                [](Term unit) { return equal(unit, numeral(1, Sort::real())); });
      return Query{std::to_string(i), arithmetic_problem(paths[i]->facts), Effort::Least,
                   arithmetic_problem(units)};
    });
    const std::vector<Reply> replies = answer_all(queries, options_.resources);
    OrderedSet<const Program*> branches;
    std::vector<const Program*> live;
    for (std::size_t i = 0; i < paths.size(); ++i) {
      for (const Program* branch : paths[i]->branches) branches.insert(branch);
      if (replies[i].answer != Answer::Unsat) append(live, paths[i]->branches);
    }
    for (const Program* branch : branches) {
      // A definition that is used twice has its branches twice.
      const auto is_same = [&](const Program* other) {
        return other->where.begin == branch->where.begin;
      };
      if (branch->where.text().empty() || std::ranges::any_of(live, is_same)) continue;
      result_.warnings.push_back(
          {"dead-branch",
           fmt::format("in \"{}\", no run within the invariants can take this branch and go on",
                       entry_.title),
           branch->where});
    }
  }

  const Entry& entry_;
  const CheckOptions& options_;
  Result& result_;
  Arithmetic arithmetic_;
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
  }
  return result;
}

}  // namespace railproof::hybrid
