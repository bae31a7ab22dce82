// Induction over all properties at once, in the manner of Houdini (Flanagan and Leino, 2001). Each
// is proved with all assumed in the state before. Those that fail are dropped and taken out of
// every other proof, until none fails. It is sound since the proofs that remain assume only each
// other.

#include "engine/induction.h"

#include <algorithm>

#include "support/parallel.h"
#include "system/premises.h"

namespace railproof {
namespace {

class InductionRounds {
 public:
  InductionRounds(const System& system, const Resources& resources)
      : system_(system), resources_(resources), all_(indices_below(system.properties.size())) {
    result_.outcomes.resize(all_.size());
  }

  Induction run(const std::function<bool(std::size_t)>& is_given) {
    const auto to_prove = is_given ? filtered(all_, std::not_fn(is_given)) : all_;
    attempt(to_prove);
    for (const std::size_t i : all_) {
      Induction::Outcome& outcome = result_.outcomes[i];
      append(result_.first_attempts, outcome.attempts);
      if (has_attempt(i, Obligation::Kind::Implied)) continue;
      auto& breaking = outcome.breaking_steps.emplace();
      for (const auto& [obligation, reply] : outcome.attempts) {
        if (obligation.transition != nullptr && reply.answer != Answer::Unsat)
          breaking.push_back(obligation.transition);
      }
    }
    while (drop_failed()) {
      const auto open =
          filtered(to_prove, [&](std::size_t i) { return result_.outcomes[i].proved; });
      parallel_for(open.size(), resources_.jobs,
                   [&](std::size_t k) { forget_shaken_proofs(open[k]); });
      attempt(open);
    }
    return std::move(result_);
  }

 private:
  template <class Predicate>
  Problem standing(const Predicate& wanted) const {
    return mapped(
        filtered(all_, [&](std::size_t i) { return result_.outcomes[i].proved && wanted(i); }),
        [&](std::size_t i) { return system_.properties[i].premise(); });
  }

  bool has_attempt(std::size_t property, Obligation::Kind kind) const {
    return std::ranges::any_of(result_.outcomes[property].attempts,
                               [&](const Attempt& made) { return made.obligation.kind == kind; });
  }

  void attempt(const std::vector<std::size_t>& open) {
    discharge_for(open, [&](std::size_t i) {
      const Property& property = system_.properties[i];
      // Only earlier claims, so that none can be implied in a circle.
      const Problem lemmas =
          standing([&](std::size_t j) { return j < i || !system_.properties[j].is_safety; });
      if (!property.is_safety || lemmas.empty() || has_attempt(i, Obligation::Kind::Initial)) {
        return std::vector<Obligation>();
      }
      return std::vector{implied_obligation(system_, property, lemmas)};
    });
    const Problem invariant = standing([](std::size_t) { return true; });
    discharge_for(open, [&](std::size_t i) { return remaining_obligations(i, invariant); });
  }

  std::vector<Obligation> remaining_obligations(std::size_t i, const Problem& invariant) {
    const Property& property = system_.properties[i];
    std::erase_if(result_.outcomes[i].attempts, std::not_fn(&Attempt::is_proved));
    std::vector<Obligation> obligations;
    if (!dropped_.empty()) {
      obligations = definedness_obligations(system_, property,
                                            standing([&](std::size_t j) { return j < i; }));
    }
    if (has_attempt(i, Obligation::Kind::Implied)) return obligations;
    obligations.push_back(initial_obligation(system_, property));
    for (const Transition& transition : system_.transitions) {
      obligations.push_back(preserved_obligation(system_, property, transition, invariant));
    }
    return obligations;
  }

  // Skips the obligations whose proof still stands.
  template <class Generate>
  void discharge_for(const std::vector<std::size_t>& open, const Generate& generate) {
    std::vector<Obligation> obligations;
    std::vector<std::size_t> owners;
    for (const std::size_t i : open) {
      for (Obligation& obligation : generate(i)) {
        const auto is_same = [&](const Attempt& made) {
          return made.obligation.name == obligation.name;
        };
        if (std::ranges::any_of(result_.outcomes[i].attempts, is_same)) continue;
        obligations.push_back(std::move(obligation));
        owners.push_back(i);
      }
    }
    std::vector<Attempt> attempts = discharge(std::move(obligations), resources_);
    for (std::size_t k = 0; k < attempts.size(); ++k) {
      result_.outcomes[owners[k]].attempts.push_back(std::move(attempts[k]));
    }
  }

  bool drop_failed() {
    const std::size_t before = dropped_.size();
    for (const std::size_t i : all_) {
      Induction::Outcome& outcome = result_.outcomes[i];
      if (!outcome.proved || std::ranges::all_of(outcome.attempts, &Attempt::is_proved)) continue;
      outcome.proved = false;
      // Only its meaning can have rested on something that no proof shows.
      if (outcome.lost_lemmas.empty() && before > 0) outcome.lost_lemmas = dropped_;
      dropped_.push_back(system_.properties[i].label);
    }
    return dropped_.size() > before;
  }

  void forget_shaken_proofs(std::size_t property) {
    Induction::Outcome& outcome = result_.outcomes[property];
    outcome.lost_lemmas.clear();
    Solver solver(resources_);
    std::vector<Attempt> standing;
    for (Attempt& attempt : outcome.attempts) {
      // The initial half of an `init invariant` has its label, but is no lemma.
      const bool is_initial = attempt.obligation.kind == Obligation::Kind::Initial;
      const auto lost =
          is_initial ? std::vector<std::string>() : do_without(attempt, dropped_, solver);
      for (const std::string& label : lost) add_once(outcome.lost_lemmas, label);
      if (lost.empty()) standing.push_back(std::move(attempt));
    }
    outcome.attempts = std::move(standing);
  }

  const System& system_;
  const Resources& resources_;
  std::vector<std::size_t> all_;
  Induction result_;
  std::vector<std::string> dropped_;
};

}  // namespace

bool Induction::Outcome::holds_initially() const {
  return proved || std::ranges::any_of(attempts, [](const Attempt& attempt) {
           return attempt.obligation.kind == Obligation::Kind::Initial && attempt.is_proved();
         });
}

bool Induction::proves_all() const { return std::ranges::all_of(outcomes, &Outcome::proved); }

Induction run_induction(const System& system, const Resources& resources,
                        const std::function<bool(std::size_t)>& is_given) {
  return InductionRounds(system, resources).run(is_given);
}

}  // namespace railproof
