#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/induction.h"

namespace railproof {

/// All attempts on a system, and what rests on what. Nothing else calls a property or a step claim
/// proved: `check`, `--only`, `infer`, `constrain`, `reduce` and the evidence all ask here.
class Proof {
 public:
  /// Obligations that lean on the properties, while no property's own obligations lean on them.
  struct Corollary {
    /// With all properties assumed.
    std::vector<Attempt> first_attempts;
    /// The same, with only the proved ones.
    std::vector<Attempt> attempts;
    /// The failed properties without which some of them fell.
    std::vector<std::string> lost_lemmas;
  };

  /// If the system is shown to be ill-defined, it stops there, unless it `goes_on`.
  Proof(const System& system, const Resources& resources, bool goes_on = false);

  /// That no clause or statement meets a null argument or a zero divisor.
  const Corollary& definedness() const { return definedness_; }
  bool is_ill_defined() const;
  const Induction& induction() const { return induction_; }
  const Corollary& claim(std::size_t index) const { return claims_.at(index); }

  /// `Proved` if its obligations are, and those of all that they rest on. Else `Unknown`, which a
  /// counterexample may yet sharpen.
  Finding property_finding(std::size_t index) const;
  Finding claim_finding(std::size_t index) const;
  /// The same for the claim that a run does not exist, given the attempt on it.
  Finding exclusion_finding(const Attempt& attempt) const;
  bool is_complete() const;

  /// The proofs that stand, and for what is not proved, the attempts with all properties assumed.
  /// With `only`, just those that the verdict on it rests on, which then assume no other property.
  std::vector<Attempt> attempts(const std::optional<std::string>& only = {}) const;
  std::vector<Attempt> first_attempts() const;
  /// Those on the abstractions from which it inherits.
  std::vector<Attempt> inherited_attempts() const;

 private:
  bool tries_to_inherit();
  void rest_on_proved_properties(Corollary& corollary) const;
  std::vector<std::string> unmet_refinement_conditions() const;
  Finding finding(const std::string& label, const Span& where, std::string flaw) const;
  std::vector<Attempt> attempts_behind(const std::string& label, std::vector<Attempt> all) const;

  const System& system_;
  const Resources& resources_;
  Corollary definedness_;
  Induction induction_;
  std::vector<Corollary> claims_;
  /// It is complete, and so is the refinement.
  std::unique_ptr<Proof> abstraction_;
};

}  // namespace railproof
