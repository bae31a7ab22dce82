#include "engine/inference/oracle.h"

#include "engine/task.h"
#include "locality/decide.h"
#include "locality/model_search.h"
#include "logic/build.h"
#include "logic/generator.h"
#include "system/premises.h"

namespace railproof {
namespace {

const Generator goal_switches("goal switch");

constexpr Reduction::Limits oracle_limits{budgets::inference_query.query,
                                          budgets::inference_query.rounds, 0, false};

struct SwitchedAnswer {
  Answer answer;
  std::optional<Structure> model;
  /// With `Unsat`: the premises that it may rest on, and the switches that suffice for it.
  std::vector<std::size_t> premises;
  std::vector<Term> core;
};

}  // namespace

template <>
inline constexpr auto wire_fields<SwitchedAnswer> = std::tuple(&SwitchedAnswer::answer,
                                                               &SwitchedAnswer::model,
                                                               &SwitchedAnswer::premises,
                                                               &SwitchedAnswer::core);

namespace {

SwitchedAnswer decide_with_switches_on(Context& context, const Problem& problem,
                                       const std::vector<Term>& switches) {
  Reduction reduction(context, problem);
  const Reduction::Outcome outcome = reduction.run(oracle_limits, switches);
  const Problem all_on{{"goals", conjunction(switches)}};
  if (outcome == Reduction::Outcome::Unsat) {
    return {Answer::Unsat,
            {},
            mapped(reduction.instances(), &Instance::premise),
            reduction.solver().core()};
  }
  if (outcome == Reduction::Outcome::Unextended) {
    if (std::ranges::none_of(reduction.schemas(), &Schema::ranges_over_numbers))
      return {Answer::Sat, reduction.model()};
    if (auto total = find_closed_form_model(Reduction(reduction, all_on), oracle_limits.budget))
      return {Answer::Sat, std::move(total)};
  }
  Decision decision = decide(context, concatenated(problem, all_on), Effort::Small);
  return {decision.answer, std::move(decision.model), indices_below(problem.size()), switches};
}

const Task switched_task("decide with switches", decide_with_switches_on);

}  // namespace

Oracle::Reply Oracle::initially(const std::vector<Term>& goals) {
  return ask(initial_state(system_), nullptr, {}, goals);
}

Oracle::Reply Oracle::within(const std::vector<Term>& hypotheses, const std::vector<Term>& goals) {
  return ask(any_state(system_), nullptr, hypotheses, goals);
}

Oracle::Reply Oracle::step(const Transition& transition, const std::vector<Term>& hypotheses,
                           const std::vector<Term>& goals) {
  return ask(concatenated(any_state(system_), step_of(system_, transition)), &transition,
             hypotheses, goals);
}

bool Oracle::touches(const Transition& transition, Term formula) const {
  return mentions(formula, concatenated(transition.written(), system_.inputs));
}

Oracle::Reply Oracle::ask(Problem problem, const Transition* transition,
                          const std::vector<Term>& hypotheses, const std::vector<Term>& goals) {
  const std::size_t first_hypothesis = problem.size();
  for (const Term hypothesis : hypotheses) problem.push_back({"hypothesis", hypothesis});
  const SymbolMap primes = transition == nullptr ? SymbolMap() : after(system_, *transition);
  const auto switches = mapped(indices_below(goals.size()), [&](std::size_t i) {
    const Term on = goal_switches.constant("goal!" + std::to_string(i), {Sort::boolean()});
    problem.push_back({"goal", implication(on, rename_symbols(goals[i], primes))});
    return on;
  });
  const std::optional<SwitchedAnswer> answer = switched_task(solver_, problem, switches);
  if (!answer) return {};
  if (const std::optional<Structure>& model = answer->model) {
    return {Answer::Sat, transition == nullptr ? std::vector{state_in(*model, system_)}
                                               : step_in(*model, system_, *transition).states};
  }
  Reply reply{answer->answer};
  for (const std::size_t premise : answer->premises) {
    if (premise >= first_hypothesis && premise - first_hypothesis < hypotheses.size())
      add_once(reply.used, hypotheses[premise - first_hypothesis]);
  }
  reply.core = mapped(answer->core, [&](Term on) { return goals[index_of(switches, on)]; });
  return reply;
}

}  // namespace railproof
