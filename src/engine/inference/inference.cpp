#include "engine/inference/inference.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "engine/inference/houdini.h"
#include "engine/inference/ic3.h"
#include "engine/proof.h"
#include "logic/build.h"
#include "logic/evaluator.h"
#include "support/budgets.h"
#include "support/statistics.h"
#include "support/text.h"

namespace railproof {
namespace {

// What a step needs of the state before it in order to be defined.
std::vector<Term> step_conditions(const System& system) {
  std::vector<Term> conditions;
  for (const Transition& transition : system.transitions) {
    for (const Transition::StatementCondition& condition : transition.side_conditions) {
      if (std::ranges::any_of(symbols_in({condition.formula}), &Symbol::is_primed)) continue;
      const auto first = transition.guards.begin();
      const Term enabled =
          conjunction({first, first + static_cast<std::ptrdiff_t>(condition.guards_before)});
      conditions.push_back(implication(enabled, condition.formula));
    }
  }
  return conditions;
}

// A claim that the invariants imply needs no induction of its own.
std::vector<Term> properties_to_preserve(const System& system, const Induction& induction) {
  const auto needed = filtered(indices_below(system.properties.size()), [&](std::size_t i) {
    return induction.outcomes[i].breaking_steps.has_value();
  });
  return mapped(needed, [&](std::size_t i) { return system.properties[i].formula; });
}

class InvariantSearch {
 public:
  InvariantSearch(const System& system, const Induction& induction, const Resources& resources,
                  const Commentary& progress)
      : system_(system),

        progress_(progress),
        near_atoms_(atoms_near_failures(system, induction)),
        atoms_(atoms_of(system, induction)),
        goals_{properties_to_preserve(system, induction), step_conditions(system)},
        solver_(resources) {}

  Inference run() {
    for (const budgets::HoudiniStage& stage : budgets::houdini_stages) {
      if (!simulate(stage.simulating)) return {};
      const std::vector<Atom> atoms =
          stage.only_atoms_near_failures
              ? near_atoms_
              : concatenated(atoms_, bounds_seen_in(system_, reachable_));
      progress_(fmt::format("trying clauses of up to {} and {} over {}, against {}",
                            counted(stage.variables, "variable"),
                            counted(stage.literals, "literal"), counted(atoms.size(), "atom"),
                            counted(reachable_.size(), "reachable state")));
      LemmaSet set = starting_with(known_);
      solver_.limit_work(stage.searching);
      if (strengthen_by_houdini(solver_, set, walks_, atoms, reachable_,
                                {stage.variables, stage.literals}))
        return finished(set);
      if (solver_.is_out_of_time()) return {false, known_};
      solver_.limit_work(budgets::tidying_lemmas);
      const std::vector<Term> inductive = inductive_subset(oracle_, system_, set.lemmas());
      for (const Term lemma : inductive) add_once(known_, lemma);
    }
    progress_(fmt::format("going on with IC3 from {}", counted(known_.size(), "proved lemma")));
    solver_.limit_work(budgets::quantified_ic3);
    const auto lemmas = strengthen_by_ic3(solver_, oracle_, system_, atoms_, goals_, known_);
    if (!lemmas) return {false, known_};
    LemmaSet set = starting_with(concatenated(known_, *lemmas));
    return finished(set);
  }

 private:
  LemmaSet starting_with(const std::vector<Term>& lemmas) {
    LemmaSet set(oracle_, system_, goals_);
    for (const Term lemma : lemmas) set.add(lemma);
    return set;
  }

  // False if a run breaks a property, which no lemma can mend.
  bool simulate(Work work) {
    solver_.limit_work(work);
    while (!solver_.is_exhausted()) {
      for (Structure& state : walks_.from_start(budgets::longest_walk)) {
        if (!is_model(state, goals_.properties)) return false;
        reachable_.push_back(std::move(state));
      }
    }
    return true;
  }

  Inference finished(LemmaSet& set) {
    solver_.with_fresh_time();
    solver_.limit_work(budgets::tidying_lemmas);
    set.prune();
    return {true, set.lemmas()};
  }

  const System& system_;

  const Commentary& progress_;
  std::vector<Atom> near_atoms_;
  std::vector<Atom> atoms_;
  Goals goals_;
  Solver solver_;
  Oracle oracle_{solver_, system_};
  RandomWalks walks_{solver_, system_};
  std::vector<Structure> reachable_;
  std::vector<Term> known_;
};

}  // namespace

Inference infer_invariants(const System& system, const Resources& resources,
                           const Commentary& progress) {
  const Proof proof(system, resources, true);
  if (proof.is_complete()) return {true};
  const Phase phase("inference");
  try {
    return InvariantSearch(system, proof.induction(), resources, progress).run();
  } catch (const LimitExceeded& limit) {
    progress(std::string("giving up: ") + limit.what());
  } catch (const SolverError& error) {
    progress(std::string("giving up, since the solver failed: ") + error.what());
  }
  return {};
}

}  // namespace railproof
