#include "engine/discharge.h"

#include <fmt/core.h>

#include "engine/solver_tasks.h"
#include "locality/fragment.h"
#include "logic/evaluator.h"
#include "support/progress.h"

namespace railproof {
namespace {

Verdict verdict_if_refuted(Obligation::Kind kind) {
  if (kind == Obligation::Kind::WellDefined) return Verdict::IllDefined;
  return kind == Obligation::Kind::Initial ? Verdict::Violated : Verdict::NotInductive;
}

Problem with_defined_goal(const Obligation& obligation) {
  if (!obligation.goal_is_defined) return obligation.problem;
  return concatenated(obligation.problem,
                      Problem{{"the goal is defined", *obligation.goal_is_defined}});
}

void insist_on_defined_goal(Attempt& attempt, const Resources& resources) {
  const std::optional<Term>& defined = attempt.obligation.goal_is_defined;
  if (!attempt.reply.model || !defined || is_model(*attempt.reply.model, {*defined})) return;
  attempt.reply = answer_all({{"", with_defined_goal(attempt.obligation)}}, resources)[0];
  if (!attempt.is_proved()) return;
  attempt.reply.answer = Answer::Unknown;
  attempt.reply.reason = "it fails only where an earlier clause has failed and left it undefined";
}

}  // namespace

std::vector<std::string> Attempt::leaned_on(Solver& solver, bool minimal) const {
  return mapped(needed_premises(solver.with_fresh_time(), obligation.problem, reply, minimal),
                [&](std::size_t i) { return obligation.problem[i].label; });
}

void Attempt::leave_out(const std::vector<std::string>& labels) {
  Problem& problem = obligation.problem;
  const auto kept = filtered(indices_below(problem.size()),
                             [&](std::size_t i) { return !contains(labels, problem[i].label); });
  if (kept.size() < problem.size() && reply.posed.empty()) reply.posed = problem;
  std::erase_if(reply.instances, [&](const Instance& i) { return !contains(kept, i.premise); });
  for (Instance& instance : reply.instances) instance.premise = index_of(kept, instance.premise);
  problem = mapped(kept, [&](std::size_t i) { return problem[i]; });
}

ObligationResult Attempt::summary(bool with_fragment) const {
  ObligationResult result{obligation.name, to_string(obligation.kind), Verdict::Unknown,
                          reply.seconds};
  if (is_proved()) result.verdict = Verdict::Proved;
  if (is_refuted()) result.verdict = verdict_if_refuted(obligation.kind);
  result.method = to_string(reply.method);
  result.reason = reply.reason;
  result.description = obligation.description;
  result.where = obligation.where;
  result.is_cached = reply.is_cached;
  result.query = std::make_shared<const DecidingQuery>(DecidingQuery{obligation.problem, reply});
  const bool is_syntactic = reply.method == Decision::Method::Syntax;
  result.instances = is_syntactic ? 0 : reply.instances.size();
  if (with_fragment) {
    result.fragment = is_syntactic ? "decidable: the goal is plainly true, or one of the hypotheses"
                                   : classify(obligation.problem).summary();
  }
  return result;
}

std::vector<std::string> do_without(Attempt& proof, const std::vector<std::string>& lemmas,
                                    Solver& solver) {
  const auto is_lemma = [&](const std::string& label) { return contains(lemmas, label); };
  const auto is_of_lemma = [&](const Instance& instance) {
    return is_lemma(proof.obligation.problem[instance.premise].label);
  };
  const bool may_lean = proof.reply.method == Decision::Method::QuantifierEngine ||
                        std::ranges::any_of(proof.reply.instances, is_of_lemma);
  auto lost =
      may_lean ? filtered(proof.leaned_on(solver, false), is_lemma) : std::vector<std::string>();
  if (lost.empty()) proof.leave_out(lemmas);
  return lost;
}

Query query_for(const Obligation& obligation) {
  const Transition* transition = obligation.transition;
  return {transition == nullptr ? "" : transition->name, obligation.problem,
          obligation.kind == Obligation::Kind::Implied ? Effort::Least : Effort::Full};
}

std::vector<Attempt> discharge(std::vector<Obligation> obligations, const Resources& resources) {
  std::vector<Reply> replies = answer_all(mapped(obligations, query_for), resources);
  std::vector<Attempt> attempts;
  for (std::size_t i = 0; i < obligations.size(); ++i) {
    attempts.push_back({std::move(obligations[i]), std::move(replies[i])});
    insist_on_defined_goal(attempts.back(), resources);
  }
  return attempts;
}

Structure simplest_model(const Attempt& refuted, const Resources& resources) {
  Solver solver(resources);
  return simplify_model(solver, with_defined_goal(refuted.obligation), refuted.reply.model.value());
}

std::string why_undecided(const Attempt& attempt) {
  if (attempt.is_refuted()) return attempt.obligation.name + " has a counterexample";
  if (is_interrupted()) return why_interrupted();
  std::string text =
      fmt::format("{} is undecided: {}", attempt.obligation.name, attempt.reply.reason);
  for (const auto& [label, reason] : classify(attempt.obligation.problem).departures) {
    text += fmt::format("\n{} leaves the decidable fragments: {}", label, reason);
  }
  return text;
}

}  // namespace railproof
