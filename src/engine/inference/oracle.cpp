#include "engine/inference/oracle.h"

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
  const auto found = [&](const Structure& model) {
    return Reply{Answer::Sat, transition == nullptr ? std::vector{state_in(model, system_)}
                                                    : step_in(model, system_, *transition).states};
  };

  Reduction reduction(context_, problem);
  const Reduction::Outcome outcome = reduction.run(oracle_limits, switches);
  problem.push_back({"goals", conjunction(switches)});
  if (outcome == Reduction::Outcome::Unextended) {
    if (std::ranges::none_of(reduction.schemas(), &Schema::ranges_over_numbers))
      return found(reduction.model());
    const auto total =
        find_closed_form_model(Reduction(reduction, {problem.back()}), oracle_limits.budget);
    if (total) return found(*total);
  }
  if (outcome == Reduction::Outcome::Unsat) {
    Reply reply{Answer::Unsat};
    for (const Instance& instance : reduction.instances()) {
      const std::size_t position = instance.premise - first_hypothesis;
      if (instance.premise >= first_hypothesis && position < hypotheses.size())
        add_once(reply.used, hypotheses[position]);
    }
    reply.core =
        mapped(reduction.solver().core(), [&](Term on) { return goals[index_of(switches, on)]; });
    return reply;
  }
  const Decision decision = decide(context_, problem, Effort::Small);
  return decision.model ? found(*decision.model) : Reply{decision.answer, {}, hypotheses, goals};
}

}  // namespace railproof
