#include "engine/induction.h"

#include <algorithm>
#include <numeric>

#include "system/premises.h"

namespace railproof {
namespace {

class InductionRounds {
 public:
  InductionRounds(const System& system, const Resources& resources)
      : system_(system), resources_(resources) {
    result_.outcomes.resize(system.properties.size());
  }

  Induction run() {
    std::vector<std::size_t> open(system_.properties.size());
    std::iota(open.begin(), open.end(), 0);
    attempt(open);
    for (const Induction::Outcome& outcome : result_.outcomes) {
      append(result_.first_attempts, outcome.attempts);
    }
    while (drop_failed()) {
      open = shaken();
      attempt(open);
    }
    return std::move(result_);
  }

 private:
  template <class Predicate>
  Problem standing(const Predicate& wanted) const {
    Problem problem;
    for (std::size_t i = 0; i < system_.properties.size(); ++i) {
      if (result_.outcomes[i].proved && wanted(i)) problem.push_back(system_.properties[i].premise());
    }
    return problem;
  }

  void attempt(const std::vector<std::size_t>& open) {
    for (const std::size_t i : open) result_.outcomes[i].attempts.clear();
    const Problem lemmas = standing([&](std::size_t i) { return !system_.properties[i].is_safety; });
    for_each_property(open, [&](std::size_t i) {
      const Property& property = system_.properties[i];
      if (!property.is_safety || lemmas.empty()) return std::vector<Obligation>();
      return std::vector{implied_obligation(system_, property, lemmas)};
    });
    const Problem invariant = standing([](std::size_t) { return true; });
    for_each_property(open, [&](std::size_t i) { return remaining_obligations(i, invariant); });
  }

  std::vector<Obligation> remaining_obligations(std::size_t i, const Problem& invariant) {
    const Property& property = system_.properties[i];
    std::vector<Attempt>& implied = result_.outcomes[i].attempts;
    std::erase_if(implied, std::not_fn(&Attempt::is_proved));
    std::vector<Obligation> obligations;
    if (!dropped_.empty()) {
      obligations = definedness_obligations(system_, property, standing([&](std::size_t j) { return j < i; }));
    }
    if (!implied.empty()) return obligations;
    obligations.push_back(initial_obligation(system_, property));
    for (const Transition& transition : system_.transitions) {
      obligations.push_back(preserved_obligation(system_, property, transition, invariant));
    }
    return obligations;
  }

  template <class Generate>
  void for_each_property(const std::vector<std::size_t>& open, const Generate& generate) {
    std::vector<Obligation> obligations;
    std::vector<std::size_t> owners;
    for (const std::size_t i : open) {
      append(obligations, generate(i));
      owners.resize(obligations.size(), i);
    }
    std::vector<Attempt> attempts = discharge(std::move(obligations), resources_);
    for (std::size_t k = 0; k < attempts.size(); ++k) {
      result_.outcomes[owners[k]].attempts.push_back(std::move(attempts[k]));
    }
  }

  bool drop_failed() {
    const std::size_t before = dropped_.size();
    for (std::size_t i = 0; i < system_.properties.size(); ++i) {
      Induction::Outcome& outcome = result_.outcomes[i];
      if (!outcome.proved || std::ranges::all_of(outcome.attempts, &Attempt::is_proved)) continue;
      outcome.proved = false;
      std::erase_if(outcome.attempts, std::mem_fn(&Attempt::is_proved));
      dropped_.push_back(system_.properties[i].label);
    }
    return dropped_.size() > before;
  }

  // The standing properties whose proof, or very meaning, may rest on a dropped one.
  std::vector<std::size_t> shaken() {
    std::vector<std::size_t> open;
    for (std::size_t i = 0; i < system_.properties.size(); ++i) {
      Induction::Outcome& outcome = result_.outcomes[i];
      if (!outcome.proved) continue;
      outcome.lost_lemmas.clear();
      for (const Attempt& attempt : outcome.attempts) {
        if (attempt.obligation.kind == Obligation::Kind::Initial) continue;
        for (const std::string& label : attempt.leaned_on()) {
          if (contains(dropped_, label)) add_once(outcome.lost_lemmas, label);
        }
      }
      if (outcome.lost_lemmas.empty() && system_.properties[i].side_conditions.empty()) continue;
      if (outcome.lost_lemmas.empty()) outcome.lost_lemmas = dropped_;
      open.push_back(i);
    }
    return open;
  }

  const System& system_;
  const Resources& resources_;
  Induction result_;
  std::vector<std::string> dropped_;
};

}  // namespace

bool Induction::proves_all() const { return std::ranges::all_of(outcomes, &Outcome::proved); }

Induction run_induction(const System& system, const Resources& resources) {
  return InductionRounds(system, resources).run();
}

}  // namespace railproof
