#include "engine/inference/inference.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "engine/inference/conjectures.h"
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

// A clause is made of the first atoms that will do, and a row has room for only so many. The
// system's own nonlinear atoms mostly look a cycle ahead, and so come last.
std::vector<Atom> merged(const std::vector<Atom>& own, const std::vector<Atom>& conjectures) {
  const auto is_linear = [](const Atom& atom) { return !atom.formula.is_nonlinear(); };
  std::vector<Atom> atoms = filtered(own, is_linear);
  std::vector<Term> known = mapped(atoms, &Atom::formula);
  for (Atom atom : concatenated(conjectures, filtered(own, std::not_fn(is_linear)))) {
    if (contains(known, atom.formula)) continue;
    known.push_back(atom.formula);
    atom.is_conjecture = true;
    atoms.push_back(std::move(atom));
  }
  return atoms;
}

class InvariantSearch {
 public:
  InvariantSearch(const System& system, const Induction& induction, const Resources& resources,
                  const Commentary& progress)
      : system_(system),
        resources_(resources),
        progress_(progress),
        near_atoms_(atoms_near_failures(system, induction)),
        atoms_(atoms_of(system, induction)),
        goals_{properties_to_preserve(system, induction), step_conditions(system)},
        solver_(resources) {}

  Inference run(bool is_short) {
    const std::vector<Atom> conjectures = conjectures_about(system_);
    for (const budgets::HoudiniStage& stage : budgets::houdini_stages) {
      const Work share = is_short ? budgets::short_share : 1;
      if (is_short && &stage == &budgets::houdini_stages.at(budgets::short_stages)) return {};
      if (!simulate(stage.simulating / share)) return {};
      if (stage.only_atoms_near_failures) take_initial_facts();
      const std::vector<Atom> atoms = stage.only_atoms_near_failures
                                          ? near_atoms_
                                          : merged(concatenated(atoms_, bounds()), conjectures);
      if (auto end = try_clauses(atoms, stage, share)) return *end;
    }
    // They would distract the earlier stages, and only short clauses need them.
    if (const std::vector<Atom> guards = witnessed_guards(system_); !guards.empty()) {
      if (auto end = try_clauses(concatenated(atoms_, guards), budgets::houdini_stages[2], 1))
        return *end;
    }
    progress_(fmt::format("going on with IC3 from {}", counted(known_.size(), "proved lemma")));
    solver_.limit_work(budgets::quantified_ic3);
    std::erase_if(atoms_, [](const Atom& atom) {
      return std::ranges::any_of(atom.variables, [](Term v) { return v.sort().is_number(); });
    });
    const auto lemmas = strengthen_by_ic3(solver_, oracle_, system_, atoms_, goals_, known_);
    if (!lemmas) return {false, known_};
    LemmaSet set = starting_with(concatenated(known_, *lemmas));
    return finished(set);
  }

 private:
  // Empty if the search is to go on. With a `share` of the budget, nothing is kept for that.
  std::optional<Inference> try_clauses(const std::vector<Atom>& atoms,
                                       const budgets::HoudiniStage& stage, Work share) {
    progress_(fmt::format("trying clauses of up to {} and {} over {}, against {}",
                          counted(stage.variables, "variable"), counted(stage.literals, "literal"),
                          counted(atoms.size(), "atom"),
                          counted(reachable_.size(), "reachable state")));
    LemmaSet set = starting_with(concatenated(known_, initial_facts_));
    solver_.limit_work(stage.searching / share);
    if (strengthen_by_houdini(solver_, set, reachable_, atoms, {stage.variables, stage.literals}))
      return finished(set);
    if (solver_.is_out_of_time()) return Inference{false, known_};
    if (share > 1) return std::nullopt;
    solver_.limit_work(budgets::tidying_lemmas);
    const std::vector<Term> inductive = inductive_subset(oracle_, system_, set.lemmas());
    for (const Term lemma : inductive) add_once(known_, lemma);
    return std::nullopt;
  }

  LemmaSet starting_with(const std::vector<Term>& lemmas) {
    LemmaSet set(oracle_, system_, goals_);
    for (const Term lemma : lemmas) {
      if (!contains(set.lemmas(), lemma)) set.add(lemma);
    }
    return set;
  }

  // False if a run breaks a property, which no lemma can mend.
  bool simulate(Work work) {
    solver_.limit_work(work);
    reachable_.explore();
    return !reachable_.breaking(conjunction(goals_.properties));
  }

  std::vector<Atom> bounds() {
    return filtered(bounds_seen_in(system_, reachable_.some()), [&](const Atom& bound) {
      return !reachable_.breaking(for_all(bound.variables, bound.formula));
    });
  }

  // Those that no run breaks are tried as they stand, and their failures suggest further atoms.
  void take_initial_facts() {
    initial_facts_ = filtered(initial_facts(system_), [&](Term fact) {
      return !contains(goals_.properties, fact) && !reachable_.breaking(fact);
    });
    if (initial_facts_.empty()) return;
    System hopeful = system_;
    for (const Term fact : initial_facts_)
      hopeful.properties.push_back(
          {{fmt::format("initial fact {}", hopeful.properties.size()), fact}});
    const Induction induction = run_induction(hopeful, resources_);
    near_atoms_ = atoms_near_failures(hopeful, induction);
    atoms_ = atoms_of(hopeful, induction);
  }

  Inference finished(LemmaSet& set) {
    solver_.with_fresh_time();
    solver_.limit_work(budgets::pruning_lemmas);
    set.prune();
    return {true, set.lemmas()};
  }

  const System& system_;
  const Resources& resources_;
  const Commentary& progress_;
  std::vector<Atom> near_atoms_;
  std::vector<Atom> atoms_;
  Goals goals_;
  Solver solver_;
  Oracle oracle_{solver_, system_};
  ReachableStates reachable_{solver_, system_};
  std::vector<Term> initial_facts_;
  std::vector<Term> known_;
};

}  // namespace

Inference infer_invariants(const System& system, const Resources& resources,
                           const Commentary& progress, bool is_short) {
  const Proof proof(system, resources, true);
  if (proof.is_complete()) return {true};
  const Phase phase("inference");
  try {
    return InvariantSearch(system, proof.induction(), resources, progress).run(is_short);
  } catch (const LimitExceeded& limit) {
    progress(std::string("giving up: ") + limit.what());
  } catch (const SolverError& error) {
    progress(std::string("giving up, since the solver failed: ") + error.what());
  }
  return {};
}

}  // namespace railproof
