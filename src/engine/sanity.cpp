#include "engine/sanity.h"

#include <fmt/core.h>

#include "engine/describe.h"
#include "engine/solver_tasks.h"
#include "logic/build.h"
#include "logic/evaluator.h"
#include "support/budgets.h"
#include "support/statistics.h"
#include "support/text.h"
#include "system/doubts.h"
#include "system/premises.h"
#include "system/time_locks.h"

namespace railproof {
namespace {

std::optional<bool> has_model(const Reply& reply) {
  if (reply.answer == Answer::Unknown) return std::nullopt;
  return reply.answer == Answer::Sat;
}

std::vector<Clause> assumed_clauses(const System& system) {
  return concatenated(system.axioms, system.assumptions, system.initial);
}

Finding contradiction(const System& system, const Resources& resources) {
  Solver solver(resources);
  const std::vector<Clause> clauses = assumed_clauses(system);
  const auto conflict = mapped(minimal_conflict(solver, premises_of(clauses)),
                               [&](std::size_t i) { return clauses[i]; });
  const std::string message =
      fmt::format("{} {}, so anything would follow", in_prose(mapped(conflict, &Clause::label)),
                  conflict.size() == 1 ? "cannot hold" : "contradict each other");
  const auto located =
      filtered(conflict, [](const Clause& c) { return c.where.source != nullptr; });
  return {"consistent", Verdict::Vacuous, located.empty() ? Span() : located.back().where, message};
}

// Parameters that meet the axioms are costly to find, so those that were found are tried again.
Problem numeric_parameters_in(const Structure& model, const System& system) {
  Problem definitions;
  for (const Symbol symbol : system.constants) {
    const std::vector<Term> parameters = parameters_of(symbol);
    if (!element_sorts_in({call(symbol, parameters)}).empty()) continue;
    const Term value = Evaluator(model).specialise(call(symbol, parameters));
    if (has_irrational(value)) return {};
    definitions.push_back({"guess", Definition{symbol, parameters, value}.as_formula()});
  }
  return definitions;
}

void warn_with_example(const System& system, const Transition* transition, const Doubt& doubt,
                       const Structure& model, const Resources& resources, Result& result) {
  result.warnings.push_back(doubt.warning);
  if (doubt.warning.code != "may-block" && doubt.warning.code != "may-stop-time") return;
  Solver solver(resources);
  solver.limit_work(budgets::simplifying_query);
  result.examples[doubt.warning.message] =
      describe_state(system, simplify_model(solver, doubt.problem, model), transition, truth(true));
}

void record_liveness(const Transition& transition, const Reply& reply, Result& result) {
  result.transitions.push_back({transition.name, has_model(reply)});
  if (reply.answer == Answer::Unsat) {
    result.warnings.push_back(
        {"dead-transition",
         fmt::format("{} can never happen in a state within the invariants", transition.name),
         transition.where});
  } else if (reply.answer == Answer::Unknown && result.consistent) {
    result.warnings.push_back({"transition-unknown",
                               fmt::format("{} was neither shown able to happen nor shown dead: {}",
                                           transition.name, reply.reason),
                               transition.where});
  }
}

}  // namespace

std::optional<Structure> check_consistency(const System& system, const Resources& resources,
                                           Result& result) {
  const Phase phase("consistency");
  const Reply reply = answer_all({{"", initial_state(system), Effort::Small}}, resources)[0];
  result.consistent = has_model(reply);
  if (reply.answer == Answer::Unsat) result.faults.push_back(contradiction(system, resources));
  if (reply.answer != Answer::Unknown) return reply.model;
  const std::vector<Clause> clauses = assumed_clauses(system);
  result.warnings.push_back(
      {"consistency-unknown",
       "the axioms, assumptions and initial condition may contradict each other: " + reply.reason,
       clauses.empty() ? Span() : clauses.front().where});
  return std::nullopt;
}

void check_time(const System& system, const Resources& resources, Result& result) {
  const Phase phase("vacuity");
  const std::vector<Doubt> doubts = doubts_about_time(system);
  const auto query_for = [](const Doubt& d) {
    return Query{d.warning.message, d.problem, Effort::Small};
  };
  const std::vector<Reply> replies = answer_all(mapped(doubts, query_for), resources);
  for (std::size_t i = 0; i < doubts.size(); ++i) {
    if (replies[i].model)
      warn_with_example(system, nullptr, doubts[i], *replies[i].model, resources, result);
    if (replies[i].answer != Answer::Unknown) continue;
    result.warnings.push_back({"time-unknown",
                               fmt::format("it is undecided whether {} can stop time: {}",
                                           system.deadlines[i].label, replies[i].reason),
                               doubts[i].warning.where});
  }
}

void check_transitions(const System& system, const std::optional<Structure>& example,
                       const Resources& resources, Result& result) {
  const Phase phase("vacuity");
  if (system.transitions.empty() && !result.properties.empty()) {
    result.warnings.push_back({"no-transitions",
                               "there are no transitions, so only the initial states are checked",
                               result.properties[0].where});
  }
  const Problem guess = example ? numeric_parameters_in(*example, system) : Problem();
  std::vector<Query> queries;
  std::vector<std::vector<Doubt>> doubts;
  for (const Transition& transition : system.transitions) {
    const std::string group = std::to_string(doubts.size() / budgets::transitions_per_context);
    queries.push_back({group, can_happen(system, transition), Effort::Small, guess});
    doubts.push_back(doubts_about(system, transition));
    for (const Doubt& doubt : doubts.back()) {
      queries.push_back({group, doubt.problem, Effort::Small});
    }
  }
  const std::vector<Reply> replies = answer_all(queries, resources);
  auto reply = replies.begin();
  for (std::size_t i = 0; i < system.transitions.size(); ++i) {
    record_liveness(system.transitions[i], *reply++, result);
    bool restricted = false;  // An assumption that restricts makes all later ones seem to.
    for (const Doubt& doubt : doubts[i]) {
      const std::optional<Structure>& model = (reply++)->model;
      if (!model || restricted) continue;
      warn_with_example(system, &system.transitions[i], doubt, *model, resources, result);
      restricted = doubt.warning.code == "assumption-restricts";
    }
  }
}

}  // namespace railproof
