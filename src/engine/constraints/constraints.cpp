#include "engine/constraints/constraints.h"

#include <fmt/core.h>

#include <algorithm>

#include "engine/constraints/bad_cases.h"
#include "engine/proof.h"
#include "engine/solver_tasks.h"
#include "logic/build.h"
#include "support/budgets.h"
#include "support/statistics.h"
#include "system/premises.h"

namespace railproof {
namespace {

// Updates of functions over numbers hold at all numbers, so they are put in where they are used.
Problem with_updates_expanded(const Obligation& obligation) {
  if (obligation.transition == nullptr) return obligation.problem;
  std::vector<Definition> updates = obligation.transition->updates;
  for (Definition& update : updates) update.symbol = update.symbol.primed();
  return mapped(obligation.problem, [&](const Premise& p) {
    return Premise{p.label, expand(p.formula, updates)};
  });
}

class ConstraintSearch {
 public:
  ConstraintSearch(const System& system, const std::vector<Symbol>& parameters,
                   const Resources& resources)
      : system_(system),
        parameters_(parameters),
        solver_(resources),
        cases_(solver_, system, parameters) {}

  Constraints run(const std::vector<Attempt>& attempts) {
    for (const Attempt& attempt : attempts) {
      if (!attempt.is_proved() && result_.obstacle.empty()) rule_out_failures(attempt.obligation);
    }
    solver_.with_fresh_time();
    BadCases without_constraints(solver_, system_, parameters_);
    for (std::size_t i = result_.found.size(); i-- > 0;) {
      const Term formula = result_.found[i].formula;
      if (!without_constraints.follows(without(formulas(), formula), formula)) continue;
      result_.found.erase(result_.found.begin() + static_cast<std::ptrdiff_t>(i));
    }
    return std::move(result_);
  }

 private:
  std::vector<Term> formulas() const { return mapped(result_.found, &Constraint::formula); }

  void rule_out_failures(const Obligation& obligation) {
    const Problem original = with_updates_expanded(obligation);
    while (result_.obstacle.empty()) {
      solver_.with_fresh_time();
      const Problem problem =
          concatenated(Problem{{"constraints", conjunction(formulas())}}, original);
      const Decision decision = solver_.ask({"", problem});
      if (decision.answer == Answer::Unsat) return;
      if (!decision.model) {
        result_.obstacle = fmt::format("{} is undecided: {}", obligation.name, decision.reason);
      } else if (result_.found.size() == budgets::most_constraints) {
        result_.obstacle = fmt::format("{} still fails after {} cases", obligation.name,
                                       budgets::most_constraints);
      } else {
        rule_out(obligation, original, simplify_model(solver_, problem, *decision.model));
      }
    }
  }

  void rule_out(const Obligation& obligation, const Problem& problem, const Structure& model) {
    const std::vector<Term> formulas = cases_.beyond_parameters(problem);
    const Implicant implicant = implicant_of(formulas, model, parameters_);
    BadCase bad = eliminate(implicant, parameters_);
    cases_.simplify(bad);
    const Term constraint = exclusion_of(bad);
    if (constraint.is_false()) {
      result_.obstacle = fmt::format(
          "{} can fail whatever values these parameters have; choose more "
          "of them, or strengthen the invariant",
          obligation.name);
    } else if (contains(this->formulas(), constraint)) {
      result_.obstacle =
          fmt::format("a counterexample to {} could not be generalised", obligation.name);
    } else {
      // It was simplified given the earlier ones, so it is necessary only if they are.
      const bool is_necessary = std::ranges::all_of(result_.found, &Constraint::is_necessary) &&
                                cases_.always_breaks(bad, formulas, implicant.model);
      result_.found.push_back({constraint, obligation.name, is_necessary});
      cases_.add_axiom(constraint);
    }
  }

  const System& system_;
  const std::vector<Symbol>& parameters_;

  Solver solver_;
  BadCases cases_;
  Constraints result_;
};

}  // namespace

Constraints derive_constraints(const System& system, const std::vector<Symbol>& parameters,
                               const Resources& resources) {
  const std::vector<Attempt> attempts = Proof(system, resources, true).first_attempts();
  const Phase phase("constraints");
  try {
    return ConstraintSearch(system, parameters, resources).run(attempts);
  } catch (const LimitExceeded& limit) {
    return {{}, limit.what()};
  }
}

}  // namespace railproof
