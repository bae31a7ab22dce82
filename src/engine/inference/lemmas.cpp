#include "engine/inference/lemmas.h"

#include "logic/build.h"

namespace railproof {

void LemmaSet::remove(Term lemma) {
  std::erase(lemmas_, lemma);
  for (auto& [formula, proofs] : proofs_) {
    std::erase_if(proofs, [&](const auto& proof) { return contains(proof.second, lemma); });
  }
}

std::optional<LemmaSet::Failure> LemmaSet::check(Term formula, std::size_t kind_of_proof) {
  if (proofs_[formula].contains(kind_of_proof)) return std::nullopt;
  const std::vector<Term> hypotheses = concatenated(goals_.properties, lemmas_);
  const std::vector<Term> goal{negation(formula)};
  const std::size_t steps = system_.transitions.size();
  Oracle::Reply reply{Answer::Unsat};
  Failure::Kind kind = Failure::Kind::Step;
  if (kind_of_proof >= steps) {
    kind = kind_of_proof == steps ? Failure::Kind::Initial : Failure::Kind::Consequence;
    reply = kind_of_proof == steps ? oracle_.initially(goal) : oracle_.within(hypotheses, goal);
  } else if (const Transition& transition = system_.transitions[kind_of_proof];
             oracle_.touches(transition, formula)) {
    reply = oracle_.step(transition, hypotheses, goal);
    // A property that the lemmas imply needs no step of its own.
    if (reply.answer == Answer::Unknown && contains(goals_.properties, formula)) {
      kind = Failure::Kind::Consequence;
      reply = oracle_.within(lemmas_, goal);
    }
  }
  if (reply.answer != Answer::Unsat) {
    return Failure{reply.answer == Answer::Sat ? kind : Failure::Kind::Undecided, formula,
                   std::move(reply.states)};
  }
  proofs_[formula][kind_of_proof] = std::move(reply.used);
  return std::nullopt;
}

std::optional<LemmaSet::Failure> LemmaSet::find_failure() {
  const std::size_t steps = system_.transitions.size();
  const std::vector<Term> members = concatenated(goals_.properties, lemmas_);
  for (std::size_t i = members.size(); i-- > 0;) {
    for (std::size_t proof = steps + 1; proof-- > 0;) {
      if (auto failure = check(members[i], proof)) return failure;
    }
  }
  for (const Term consequence : goals_.consequences) {
    if (auto failure = check(consequence, steps + 1)) return failure;
  }
  return std::nullopt;
}

// A lemma is added before those that it needs, so going by age frees whole chains at little cost.
void LemmaSet::prune() {
  for (const Term candidate : std::vector(lemmas_)) try_without(candidate, false);
  std::vector<Term> largest_first = lemmas_;
  std::ranges::stable_sort(largest_first, std::greater(), &Term::size);
  for (const Term candidate : largest_first) try_without(candidate, true);
}

void LemmaSet::try_without(Term candidate, bool with_dependants) {
  if (!contains(lemmas_, candidate)) return;
  const std::vector<Term> kept = lemmas_;
  auto proofs = proofs_;
  remove(candidate);
  std::optional<Failure> failure = find_failure();
  for (; with_dependants && failure && contains(lemmas_, failure->formula);
       failure = find_failure())
    remove(failure->formula);
  if (!failure) return;
  lemmas_ = kept;
  proofs_ = std::move(proofs);
}

std::vector<Term> inductive_subset(Oracle& oracle, const System& system,
                                   const std::vector<Term>& candidates) {
  LemmaSet set(oracle, system, {});
  for (const Term candidate : candidates) set.add(candidate);
  while (const auto failure = set.find_failure()) set.remove(failure->formula);
  return set.lemmas();
}

}  // namespace railproof
