#include "engine/inference/houdini.h"

#include <algorithm>

#include "engine/inference/separator.h"
#include "logic/evaluator.h"
#include "support/budgets.h"

namespace railproof {
namespace {

// The ways to give sorts to `count` variables.
void add_signatures(const std::vector<Sort>& sorts, std::size_t count, std::vector<Sort> chosen,
                    std::vector<std::vector<Sort>>& signatures) {
  if (chosen.size() == count) return signatures.push_back(std::move(chosen));
  for (std::size_t i = chosen.empty() ? 0 : index_of(sorts, chosen.back()); i < sorts.size(); ++i) {
    if (static_cast<std::size_t>(std::ranges::count(chosen, sorts[i])) ==
        budgets::most_variables_of_a_sort)
      continue;
    add_signatures(sorts, count, concatenated(chosen, std::vector{sorts[i]}), signatures);
  }
}

class Houdini {
 public:
  Houdini(Solver& solver, LemmaSet& set, ReachableStates& states, const std::vector<Atom>& atoms,
          ClauseShape shape)
      : solver_(solver), set_(set), states_(states), atoms_(atoms), shape_(shape) {
    std::vector<Sort> sorts;
    for (const Atom& atom : atoms) {
      for (const Term variable : atom.variables) add_once(sorts, variable.sort());
    }
    std::vector<std::vector<Sort>> signatures;
    for (std::size_t count = 0;
         count <= shape.variables && signatures.size() < budgets::most_separators; ++count) {
      add_signatures(sorts, count, {}, signatures);
    }
    for (std::vector<Sort>& signature : signatures)
      separators_.emplace_back(atoms, std::move(signature));
  }

  /// Whether it is new.
  bool admit(const Structure& state) {
    Sample sample(state, atoms_);
    solver_.charge(budgets::work_per_exact_state);
    if (!fingerprints_.insert(sample.fingerprint()).second) return false;
    samples_.push_back(std::move(sample));
    for (const Term lemma : std::vector(set_.lemmas())) {
      if (!is_model(state, {lemma})) set_.remove(lemma);
    }
    return true;
  }

  bool run() {
    using Kind = LemmaSet::Failure::Kind;
    while (const std::optional<LemmaSet::Failure> failure = set_.find_failure()) {
      const bool excluded = (failure->kind == Kind::Step || failure->kind == Kind::Consequence) &&
                            exclude(failure->states.front());
      if (solver_.is_exhausted()) return false;
      if (excluded) continue;
      if (!contains(set_.lemmas(), failure->formula)) return false;
      set_.remove(failure->formula);
      refuted_.insert(failure->formula);
      if (failure->kind == Kind::Undecided) continue;
      admit(failure->states.back());
      for (const Structure& state :
           states_.after(failure->states.back(), budgets::steps_after_a_refutation))
        admit(state);
    }
    return true;
  }

 private:
  // By the smallest of the clauses with the fewest literals, and then the fewest variables.
  bool exclude(const Structure& state) {
    const Sample sample(state, atoms_);
    for (std::size_t length = 1; length <= shape_.literals; ++length) {
      std::optional<Term> best;
      for (Separator& separator : separators_) {
        if (best && separator.variables() > best->bound_variables().size()) break;
        const std::optional<Term> clause = separate(separator, sample, length);
        if (solver_.is_exhausted()) return false;
        if (!clause || refuted_.contains(*clause) || contains(set_.lemmas(), *clause)) continue;
        if (!best || clause->size() < best->size()) best = clause;
        if (!best->is(Op::Forall)) break;
      }
      if (!best) continue;
      set_.add(*best);
      return true;
    }
    return false;
  }

  // Only the reachable states that refute some clause become samples.
  std::optional<Term> separate(Separator& separator, const Sample& sample, std::size_t length) {
    while (!solver_.is_exhausted()) {
      std::size_t work = 0;
      const std::optional<Term> clause = separator.separate(sample, samples_, length, work);
      solver_.charge(static_cast<Work>(work / budgets::row_operations_per_work));
      if (!clause || refuted_.contains(*clause)) break;
      const std::optional<Structure> witness = states_.breaking(*clause);
      if (!witness) return clause;
      if (!admit(*witness)) break;
    }
    return std::nullopt;
  }

  Solver& solver_;
  LemmaSet& set_;
  ReachableStates& states_;
  const std::vector<Atom>& atoms_;
  ClauseShape shape_;
  std::vector<Separator> separators_;
  std::vector<Sample> samples_;
  std::unordered_set<std::size_t> fingerprints_;
  std::unordered_set<Term> refuted_;
};

}  // namespace

bool strengthen_by_houdini(Solver& solver, LemmaSet& set, ReachableStates& states,
                           const std::vector<Atom>& atoms, ClauseShape shape) {
  Houdini houdini(solver, set, states, atoms, shape);
  for (const Structure& state : states.some()) houdini.admit(state);
  return houdini.run();
}

}  // namespace railproof
