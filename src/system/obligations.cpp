#include "system/obligations.h"

#include <fmt/core.h>

#include "logic/build.h"
#include "system/doubts.h"
#include "system/premises.h"

namespace railproof {
namespace {

Problem with_goal(Problem hypotheses, const std::string& label, Term goal) {
  hypotheses.push_back({"negation of " + label, negation(goal)});
  return hypotheses;
}

Obligation definedness(const SideCondition& condition, const std::string& owner, std::size_t number,
                       const Problem& hypotheses) {
  return {Obligation::Kind::WellDefined, fmt::format("{}/well-defined-{}", owner, number),
          condition.complaint, condition.where,
          with_goal(hypotheses, "the side condition", condition.formula)};
}

void add_clause_conditions(const Clause& clause, const std::string& owner,
                           const Problem& hypotheses, std::vector<Obligation>& obligations) {
  std::size_t number = 0;
  for (const SideCondition& condition : clause.side_conditions) {
    obligations.push_back(definedness(condition, owner, ++number, hypotheses));
  }
}

// Each clause may lean on those before it.
template <class Clauses>
void add_conditions_in_turn(const Clauses& clauses, const char* kind, Problem hypotheses,
                            std::vector<Obligation>& obligations) {
  for (const Clause& clause : clauses) {
    add_clause_conditions(clause, fmt::format("{}/{}", kind, clause.label), hypotheses,
                          obligations);
    hypotheses.push_back(clause.premise());
  }
}

Problem first_of(Problem problem, std::size_t count) {
  problem.erase(problem.begin() + static_cast<std::ptrdiff_t>(count), problem.end());
  return problem;
}

}  // namespace

std::string to_string(Obligation::Kind kind) {
  switch (kind) {
    case Obligation::Kind::WellDefined: return "well-defined";
    case Obligation::Kind::Implied: return "implies-safe";
    case Obligation::Kind::Initial: return "initial";
    case Obligation::Kind::Assumption: return "assumption";
    case Obligation::Kind::Refinement: return "refinement";
    case Obligation::Kind::NonInterference: return "non-interference";
    case Obligation::Kind::Preserved: break;
  }
  return "preserved";
}

std::vector<Obligation> definedness_obligations(const System& system) {
  std::vector<Obligation> obligations;
  add_conditions_in_turn(system.axioms, "axiom", {}, obligations);
  add_conditions_in_turn(system.assumptions, "assume", premises_of(system.axioms), obligations);
  add_conditions_in_turn(system.initial, "init", any_state(system), obligations);
  Problem earlier;
  for (const Property& property : system.properties) {
    if (!property.side_conditions.empty())
      append(obligations, definedness_obligations(system, property, earlier));
    earlier.push_back(property.premise());
  }
  for (const Transition& transition : system.transitions) {
    std::size_t number = 0;
    for (const Transition::StatementCondition& condition : transition.side_conditions) {
      const Problem hypotheses = concatenated(
          invariant_state(system), first_of(guards_of(transition), condition.guards_before),
          first_of(effects_of(transition), condition.effects_before));
      obligations.push_back(definedness(condition, transition.name, ++number, hypotheses));
      obligations.back().transition = &transition;
    }
  }
  return obligations;
}

std::vector<Obligation> definedness_obligations(const System& system, const Clause& property,
                                                const Problem& lemmas) {
  std::vector<Obligation> obligations;
  add_clause_conditions(property, "invariant/" + property.label,
                        concatenated(any_state(system), lemmas), obligations);
  for (Obligation& obligation : obligations) obligation.property = property.label;
  return obligations;
}

Obligation implied_obligation(const System& system, const Clause& property, const Problem& lemmas) {
  return {Obligation::Kind::Implied,
          "safety/" + property.label,
          fmt::format("the invariants imply {}", property.label),
          property.where,
          with_goal(concatenated(any_state(system), lemmas), property.label, property.formula),
          property.label};
}

Obligation initial_obligation(const System& system, const Clause& property) {
  return {Obligation::Kind::Initial,
          "init/" + property.label,
          fmt::format("{} holds initially", property.label),
          property.where,
          with_goal(initial_state(system), property.label, property.formula),
          property.label,
          nullptr,
          property.is_defined()};
}

Obligation preserved_obligation(const System& system, const Clause& property,
                                const Transition& transition, const Problem& invariant) {
  const SymbolMap renaming = after(system, transition);
  const Term goal = rename_symbols(property.formula, renaming);
  // A clause that the step does not touch needs no hypothesis but itself.
  const Problem hypotheses =
      goal == property.formula && contains(formulas_of(invariant), goal)
          ? Problem{property.premise()}
          : concatenated(any_state(system), invariant, step_of(system, transition));
  return {Obligation::Kind::Preserved,
          transition.name + "/" + property.label,
          fmt::format("{} preserves {}", transition.name, property.label),
          property.where,
          with_goal(hypotheses, property.label + after_the_step, goal),
          property.label,
          &transition,
          rename_symbols(property.is_defined(), renaming)};
}

std::string name_of_case(const System& system, const StepClaim& claim,
                         const StepClaim::Case& which) {
  const bool is_taken = contains(mapped(system.transitions, &Transition::name), claim.label) &&
                        (contains(mapped(system.properties, &Clause::label), which.name) ||
                         contains(mapped(system.scenarios, &Scenario::label), which.name));
  return fmt::format("{}{}/{}", is_taken ? "claim/" : "", claim.label, which.name);
}

std::vector<Obligation> obligations_of(const System& system, const StepClaim& claim) {
  return mapped(claim.cases, [&](const StepClaim::Case& which) {
    const Transition* step = which.transition ? &system.transitions[*which.transition] : nullptr;
    const Problem hypotheses = step == nullptr ? initial_state(system) : can_happen(system, *step);
    return Obligation{claim.kind,
                      name_of_case(system, claim, which),
                      which.description,
                      claim.where,
                      with_goal(hypotheses, claim.label, which.formula),
                      claim.label,
                      step};
  });
}

}  // namespace railproof
