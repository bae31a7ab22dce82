#include "system/refinement.h"

#include <fmt/core.h>

#include "logic/build.h"
#include "logic/generator.h"
#include "support/diagnostic.h"
#include "support/text.h"
#include "system/premises.h"

namespace railproof {
namespace {

const Generator open_arguments("argument of an abstract step");

std::vector<std::string> labels_in(const System& system) {
  return concatenated(
      mapped(concatenated(system.axioms, system.assumptions, system.initial), &Clause::label),
      mapped(system.properties, &Clause::label), mapped(system.claims, &StepClaim::label),
      mapped(system.scenarios, &Scenario::label), system.assumed_of_events);
}

class RefinementBuilder {
 public:
  RefinementBuilder(System& concrete, const Abstraction& abstraction, const Mapping& mapping)
      : concrete_(concrete),
        abstract_(*abstraction.system),
        name_(abstraction.name),
        mapping_(mapping) {}

  void build() {
    StepClaim claim{StepClaim::Kind::Refinement, "refines_" + name_, mapping_.where};
    for (const Clause& clause : abstract_.initial) claim.cases.push_back(start_case(clause));
    for (std::size_t i = 0; i < concrete_.transitions.size(); ++i)
      claim.cases.push_back(step_case(i));
    concrete_.claims.push_back(std::move(claim));

    // The inherited properties hold only where these do. So these are lemmas, which induction
    // proves from the state before, and never claims, which may follow from the same state.
    const Clause mapping{"mapping", truth(true), mapping_.where, mapping_.side_conditions};
    take_over({{mapping.label, mapping.is_defined(), mapping.where}}, Property::Origin::Generated);
    for (const Clause& clause : concatenated(abstract_.axioms, abstract_.assumptions))
      take_over({viewed(clause)}, Property::Origin::Generated);
    for (const Property& property : abstract_.properties)
      take_over({viewed(property), property.is_safety}, Property::Origin::Inherited);
    concrete_.properties = concatenated(taken_, concrete_.properties);
    concrete_.abstraction->conditions = premises_of(filtered(taken_, [](const Property& property) {
      return property.origin == Property::Origin::Generated;
    }));
  }

 private:
  Term viewed(Term term) const { return expand(term, mapping_.symbols); }

  Clause viewed(Clause clause) const {
    clause.formula = viewed(clause.formula);
    for (SideCondition& condition : clause.side_conditions)
      condition.formula = viewed(condition.formula);
    return clause;
  }

  void take_over(Property property, Property::Origin origin) {
    const Problem known = concatenated(invariant_state(concrete_), premises_of(taken_));
    const Problem given = origin == Property::Origin::Inherited ? known : any_state(concrete_);
    if (contains(formulas_of(given), property.formula)) return;
    if (origin == Property::Origin::Generated && property.formula.is_true()) return;
    const auto labels = concatenated(labels_in(concrete_), mapped(taken_, &Clause::label));
    if (!property.is_safety || contains(labels, property.label))
      property.label = name_ + "." + property.label;
    while (contains(labels, property.label)) property.label += "_";
    property.origin = origin;
    taken_.push_back(std::move(property));
  }

  StepClaim::Case start_case(const Clause& clause) const {
    // A stutter changes the inputs, which an abstract run can only match by other first inputs.
    if (mentions(clause.formula, abstract_.inputs)) {
      throw InputError(clause.where,
                       "a spec whose initial condition speaks of inputs cannot be refined");
    }
    return {"init/" + clause.label, std::nullopt, viewed(clause.formula),
            fmt::format("{} of {} holds initially", clause.label, name_),
            fmt::format("{} of {} is false", clause.label, name_)};
  }

  StepClaim::Case step_case(std::size_t index) const {
    const Transition& step = concrete_.transitions[index];
    std::vector<Term> readings{reads_as(step, {})};
    std::vector<std::string> names;
    for (const Mapping::Step& image : mapping_.steps.at(step.name)) {
      readings.push_back(conjunction({image.is_defined, reads_as(step, *image.abstract, image)}));
      names.push_back(image.abstract->name);
    }
    const std::string image =
        names.empty() ? "" : fmt::format("is {} of {} or ", join(names, " or "), name_);
    return {step.name, index, disjunction(readings),
            fmt::format("{} {}leaves the state of {} as it is", step.name, image, name_),
            fmt::format("the state of {} has changed{}", name_,
                        names.empty() ? "" : ", and not as by its " + join(names, " or "))};
  }

  Term reads_as(const Transition& step, const Transition& image,
                const Mapping::Step& given = {nullptr, {}, truth(true)}) const {
    std::vector<Definition> both = mapping_.symbols;
    for (const auto& [symbol, parameters, body] : mapping_.symbols)
      both.push_back({symbol.primed(), parameters, after_step(step, body)});
    std::vector<Term> open;
    for (std::size_t i = 0; i < image.arguments.size(); ++i) {
      const Symbol argument = image.arguments[i];
      const bool is_given = i < given.arguments.size() && given.arguments[i];
      if (!is_given)
        open.push_back(
            open_arguments.variable(fmt::format("{}!{}", argument.name(), i), argument.result()));
      both.push_back({argument, {}, is_given ? *given.arguments[i] : open.back()});
    }
    std::vector<Term> parts = mapped(concatenated(image.guards, image.effects),
                                     [&](Term formula) { return expand(formula, both); });
    for (const Symbol variable : abstract_.variables) {
      if (contains(image.changed, variable)) continue;
      const std::vector<Term> place = parameters_of(variable);
      const Term value = expand(call(variable, place), image.updates);
      parts.push_back(
          for_all(place, equal(expand(call(variable.primed(), place), both), expand(value, both))));
    }
    return exists(open, conjunction(parts));
  }

  System& concrete_;
  const System& abstract_;
  std::string name_;
  const Mapping& mapping_;
  std::vector<Property> taken_;
};

}  // namespace

void claim_refinement(System& concrete, const Abstraction& abstraction, const Mapping& mapping) {
  concrete.abstraction = abstraction;
  concrete.abstraction->mapping = std::make_shared<const Mapping>(mapping);
  RefinementBuilder(concrete, abstraction, mapping).build();
}

}  // namespace railproof
