// A verdict rests on more than its own obligations:
// - on the lemmas that they assume, which `run_induction` settles;
// - on the spec being well defined, whose proof may in turn assume lemmas;
// - for a refinement, on the abstraction's axioms and assumptions holding of the concrete system;
// - for an inherited property, on the refinement and on the whole proof of the abstraction.
// A contract between components is a lemma or a step claim like any other.

#include "engine/proof.h"

#include <algorithm>

#include "support/statistics.h"
#include "support/text.h"
#include "system/premises.h"

namespace railproof {
namespace {

bool all_proved(const std::vector<Attempt>& attempts) {
  return std::ranges::all_of(attempts, &Attempt::is_proved);
}

bool is_definedness_of_property(const Attempt& attempt) {
  return attempt.obligation.kind == Obligation::Kind::WellDefined &&
         !attempt.obligation.property.empty();
}

std::string leaning_on(const std::vector<std::string>& lemmas) {
  return "its proof leans on " + in_prose(lemmas);
}

}  // namespace

Proof::Proof(const System& system, const Resources& resources, bool goes_on)
    : system_(system), resources_(resources) {
  const Phase phase("induction");
  definedness_.attempts = definedness_.first_attempts =
      discharge(definedness_obligations(system), resources);
  if (is_ill_defined() && !goes_on) return;
  for (const StepClaim& claim : system.claims) {
    const std::vector<Attempt> cases = discharge(obligations_of(system, claim), resources);
    claims_.push_back({cases, cases});
  }
  if (tries_to_inherit()) return;
  induction_ = run_induction(system, resources);
  rest_on_proved_properties(definedness_);
  for (Corollary& claim : claims_) rest_on_proved_properties(claim);
}

bool Proof::is_ill_defined() const {
  return std::ranges::any_of(definedness_.first_attempts, &Attempt::is_refuted);
}

// A run that reads as one of a proved abstraction has its properties. The proof of that reading
// may itself lean on them in the state before a step, by induction over the run.
bool Proof::tries_to_inherit() {
  const auto refinement =
      std::ranges::find(system_.claims, StepClaim::Kind::Refinement, &StepClaim::kind);
  if (!system_.abstraction || refinement == system_.claims.end() ||
      !all_proved(claim(static_cast<std::size_t>(refinement - system_.claims.begin())).attempts))
    return false;
  induction_ = run_induction(system_, resources_, [&](std::size_t i) {
    return system_.properties[i].origin == Property::Origin::Inherited;
  });
  if (!induction_.proves_all() || !unmet_refinement_conditions().empty()) return false;
  abstraction_ = std::make_unique<Proof>(*system_.abstraction->system, resources_);
  if (!abstraction_->is_complete()) abstraction_.reset();
  return abstraction_ != nullptr;
}

std::vector<std::string> Proof::unmet_refinement_conditions() const {
  std::vector<Term> known = formulas_of(any_state(system_));
  for (std::size_t i = 0; i < system_.properties.size(); ++i) {
    if (induction_.outcomes[i].proved) known.push_back(system_.properties[i].formula);
  }
  const auto is_unmet = [&](const Premise& condition) {
    return !contains(known, condition.formula);
  };
  return mapped(filtered(system_.abstraction.value().conditions, is_unmet), &Premise::label);
}

void Proof::rest_on_proved_properties(Corollary& corollary) const {
  std::vector<std::string> failed;
  for (std::size_t i = 0; i < system_.properties.size(); ++i) {
    if (!induction_.outcomes[i].proved) failed.push_back(system_.properties[i].label);
  }
  if (failed.empty()) return;
  Solver solver(resources_);
  for (Attempt& attempt : corollary.attempts) {
    // Of the others, only a property's own definedness assumes lemmas, and induction redid that.
    if (!attempt.is_proved() || attempt.obligation.transition == nullptr) continue;
    const std::vector<std::string> lost = do_without(attempt, failed, solver);
    if (lost.empty()) continue;
    attempt.leave_out(failed);
    attempt.reply = solver.with_fresh_time().ask({"", attempt.obligation.problem, Effort::Least});
    if (attempt.is_proved()) continue;
    for (const std::string& label : lost) add_once(corollary.lost_lemmas, label);
  }
}

Finding Proof::finding(const std::string& label, const Span& where, std::string flaw) const {
  if (flaw.empty() && !definedness_.lost_lemmas.empty()) {
    flaw = "it needs the steps to be well defined, and that proof leans on " +
           in_prose(definedness_.lost_lemmas);
  } else if (flaw.empty() && !all_proved(definedness_.attempts)) {
    flaw = "the spec was not shown to be well defined";
  }
  return {label, flaw.empty() ? Verdict::Proved : Verdict::Unknown, where, std::move(flaw)};
}

Finding Proof::property_finding(std::size_t index) const {
  const Property& property = system_.properties[index];
  if (is_ill_defined()) return finding(property.label, property.where, "the spec is ill-defined");
  const Induction::Outcome& outcome = induction_.outcomes[index];
  std::string flaw;
  if (!outcome.proved) {
    flaw = outcome.lost_lemmas.empty()
               ? why_undecided(*std::ranges::find_if_not(outcome.attempts, &Attempt::is_proved))
               : leaning_on(outcome.lost_lemmas);
  }
  Finding result = finding(property.label, property.where, flaw);
  if (result.verdict == Verdict::Proved && abstraction_ &&
      property.origin == Property::Origin::Inherited)
    result.message = "carried over from " + system_.abstraction->name;
  return result;
}

Finding Proof::claim_finding(std::size_t index) const {
  const StepClaim& stated = system_.claims[index];
  if (is_ill_defined()) return finding(stated.label, stated.where, "the spec is ill-defined");
  const auto& [first_attempts, attempts, lost_lemmas] = claim(index);
  const auto open = std::ranges::find_if_not(first_attempts, &Attempt::is_proved);
  if (open != first_attempts.end())
    return finding(stated.label, stated.where, why_undecided(*open));
  std::vector<std::string> lost = lost_lemmas;
  if (stated.kind == StepClaim::Kind::Refinement) {
    for (const std::string& label : unmet_refinement_conditions()) add_once(lost, label);
  }
  return finding(stated.label, stated.where, lost.empty() ? "" : leaning_on(lost));
}

Finding Proof::exclusion_finding(const Attempt& attempt) const {
  return finding(attempt.obligation.property, attempt.obligation.where,
                 attempt.is_proved() ? "" : why_undecided(attempt));
}

bool Proof::is_complete() const {
  const auto holds = [](const Finding& finding) { return finding.verdict == Verdict::Proved; };
  const auto property_holds = [&](std::size_t i) { return holds(property_finding(i)); };
  const auto claim_holds = [&](std::size_t i) {
    return system_.claims[i].kind != StepClaim::Kind::Refinement || holds(claim_finding(i));
  };
  return all_proved(definedness_.attempts) &&
         std::ranges::all_of(indices_below(system_.properties.size()), property_holds) &&
         std::ranges::all_of(indices_below(system_.claims.size()), claim_holds);
}

std::vector<Attempt> Proof::first_attempts() const {
  std::vector<Attempt> all = concatenated(definedness_.first_attempts, induction_.first_attempts);
  for (const Corollary& each : claims_) append(all, each.first_attempts);
  return all;
}

std::vector<Attempt> Proof::attempts(const std::optional<std::string>& only) const {
  const auto shown = [](const Corollary& corollary) {
    return corollary.lost_lemmas.empty() ? corollary.attempts : corollary.first_attempts;
  };
  std::vector<Attempt> all = shown(definedness_);
  for (std::size_t i = 0; i < induction_.outcomes.size(); ++i) {
    const Induction::Outcome& outcome = induction_.outcomes[i];
    const auto is_its_own = [&](const Attempt& attempt) {
      return attempt.obligation.property == system_.properties[i].label;
    };
    for (const Attempt& attempt :
         outcome.proved ? outcome.attempts : filtered(induction_.first_attempts, is_its_own)) {
      const auto is_redone = [&](const Attempt& old) {
        return old.obligation.name == attempt.obligation.name;
      };
      if (is_definedness_of_property(attempt)) std::erase_if(all, is_redone);
      all.push_back(attempt);
    }
  }
  for (const Corollary& each : claims_) append(all, shown(each));
  return only && !system_.abstraction ? attempts_behind(*only, std::move(all)) : all;
}

std::vector<Attempt> Proof::attempts_behind(const std::string& label,
                                            std::vector<Attempt> all) const {
  Solver solver(resources_);
  // The definedness of the steps is about no one property, and all rest on it.
  std::vector<std::string> needed{label, ""};
  for (std::size_t i = 0; i < needed.size(); ++i) {
    for (const Attempt& attempt : all) {
      if (attempt.obligation.property != needed[i] || !attempt.is_proved()) continue;
      if (attempt.obligation.kind == Obligation::Kind::Initial) continue;
      for (const std::string& premise : attempt.leaned_on(solver, false)) add_once(needed, premise);
    }
  }
  std::erase_if(all, [&](const Attempt& a) { return !contains(needed, a.obligation.property); });
  const auto needless =
      filtered(mapped(system_.properties, &Clause::label),
               [&](const std::string& other) { return !contains(needed, other); });
  for (Attempt& attempt : all) {
    if (attempt.is_proved() && attempt.obligation.kind != Obligation::Kind::Initial)
      attempt.leave_out(needless);
  }
  return all;
}

std::vector<Attempt> Proof::inherited_attempts() const {
  if (!abstraction_) return {};
  std::vector<Attempt> all = abstraction_->attempts();
  for (Attempt& attempt : all) attempt.obligation.name.insert(0, system_.abstraction->name + ":");
  return concatenated(all, abstraction_->inherited_attempts());
}

}  // namespace railproof
