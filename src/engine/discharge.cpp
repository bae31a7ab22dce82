#include "engine/discharge.h"

#include <fmt/core.h>

#include "locality/cores.h"
#include "locality/fragment.h"
#include "locality/model_search.h"
#include "logic/evaluator.h"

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

std::vector<std::string> Attempt::leaned_on(Context& context, bool minimal) const {
  return mapped(needed_premises(context, obligation.problem, reply, minimal),
                [&](std::size_t i) { return obligation.problem[i].label; });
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
  Context context;
  context.stop_after(resources.timeout_seconds);
  return simplify_model(context, with_defined_goal(refuted.obligation),
                        refuted.reply.model.value());
}

std::string why_undecided(const Attempt& attempt) {
  std::string text =
      fmt::format("{} is undecided: {}", attempt.obligation.name, attempt.reply.reason);
  for (const auto& [label, reason] : classify(attempt.obligation.problem).departures) {
    text += fmt::format("\n{} leaves the decidable fragments: {}", label, reason);
  }
  return text;
}

}  // namespace railproof
