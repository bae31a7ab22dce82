#include "logic/build.h"
#include "report/evidence/parts.h"
#include "system/obligations.h"
#include "system/premises.h"
#include "system/refinement.h"
#include "system/scenario_path.h"

namespace railproof::evidence {
namespace {

class SystemWriter {
 public:
  SystemWriter(const System& system, Vocabulary& words) : system_(system), words_(words) {}

  Json write() {
    Json json{{"constants", words_.names(system_.constants)},
              {"variables", words_.names(system_.variables)},
              {"inputs", words_.names(system_.inputs)}};
    for (const Transition& transition : system_.transitions) words_.names(transition.arguments);
    json["axioms"] = list(system_.axioms);
    json["assumptions"] = list(system_.assumptions);
    json["initial"] = list(system_.initial);
    json["properties"] = list(system_.properties);
    json["transitions"] = list(system_.transitions);
    json["claims"] = list(system_.claims);
    json["scenarios"] = list(system_.scenarios);
    if (system_.abstraction) json["refines"] = json_of(*system_.abstraction);
    return json;
  }

 private:
  template <class Item>
  Json list(const std::vector<Item>& items) {
    return mapped(items, [&](const Item& item) { return json_of(item); });
  }

  Json json_of(const Clause& clause) {
    return {
        {"label", clause.label},
        {"source", clause.where.source ? clause.where.position() : ""},
        {"formula", words_.text(clause.formula)},
        {"side_conditions", words_.texts(mapped(clause.side_conditions, &SideCondition::formula))}};
  }

  Json json_of(const Transition::StatementCondition& condition) {
    return {{"formula", words_.text(condition.formula)},
            {"guards_before", condition.guards_before},
            {"effects_before", condition.effects_before}};
  }

  Json json_of(const Transition& transition) {
    Json updates = Json::array();
    for (const Definition& update : transition.updates) {
      updates.push_back({{"label", label_of(update, transition)},
                         {"variable", words_.name(update.symbol)},
                         {"value", words_.text(update)}});
    }
    return {{"name", transition.name},
            {"source", transition.where.source ? transition.where.position() : ""},
            {"arguments", words_.names(transition.arguments)},
            {"guards", premises_as_json(guards_of(transition), words_)},
            {"updates", updates},
            {"changes", words_.names(transition.changed)},
            {"effects", premises_as_json(effects_of(transition), words_)},
            {"side_conditions", list(transition.side_conditions)}};
  }

  // A checker works out the cases of a refinement from its mapping.
  Json json_of(const StepClaim& claim) {
    const bool refines = claim.kind == StepClaim::Kind::Refinement;
    Json cases = Json::array();
    for (const StepClaim::Case& which : claim.cases) {
      Json& entry = cases.emplace_back(
          Json{{"name", which.name}, {"obligation", name_of_case(system_, claim, which)}});
      if (refines) continue;
      entry["transition"] =
          which.transition ? Json(system_.transitions[*which.transition].name) : Json();
      entry["formula"] = words_.text(which.formula);
    }
    return {{"label", claim.label}, {"is_refinement", refines}, {"cases", cases}};
  }

  Json json_of(const Scenario::Line& line) {
    if (line.kind != Scenario::Line::Kind::Step)
      return {{"holds", words_.text(condition_of(line))}};
    const auto choice_as_json = [&](const StepChoice& choice) {
      return Json{
          {"transition", line.choices.empty() ? Json(line.transition) : json_of(choice.transition)},
          {"where", words_.texts(choice.conditions)}};
    };
    return {{"step", mapped(choices_of(system_, line), choice_as_json)}};
  }

  Json json_of(const Scenario& scenario) {
    return {{"label", scenario.label},
            {"parameters", words_.names(scenario.parameters)},
            {"has_free_prefix", scenario.has_free_prefix},
            {"is_excluded", scenario.is_excluded},
            {"starts_anywhere", scenario.starts_anywhere},
            {"lines", list(scenario.lines)}};
  }

  Json json_of(const Mapping::Step& image) {
    Json arguments = Json::object();
    for (std::size_t i = 0; i < image.arguments.size(); ++i) {
      const Symbol argument = image.abstract->arguments.at(i);
      if (const std::optional<Term>& value = image.arguments[i])
        arguments[words_.name(argument)] = words_.text(widened(*value, argument.result().sort));
    }
    return {{"transition", image.abstract->name},
            {"arguments", arguments},
            {"where", words_.text(image.is_defined)}};
  }

  Json json_of(const Abstraction& abstraction) {
    const Mapping& mapping = *abstraction.mapping;
    const Term is_defined = conjunction(mapped(mapping.side_conditions, &SideCondition::formula));
    Json json{{"name", abstraction.name},
              {"mapping", Json::object()},
              {"mapping_is_defined", words_.text(is_defined)},
              {"steps", Json::object()}};
    for (const Definition& value : mapping.symbols)
      json["mapping"][words_.name(value.symbol)] = words_.text(value);
    for (const auto& [name, images] : mapping.steps) json["steps"][name] = list(images);
    json["system"] = system_as_json(*abstraction.system, words_);
    return json;
  }

  const System& system_;
  Vocabulary& words_;
};

}  // namespace

Json system_as_json(const System& system, Vocabulary& words) {
  return SystemWriter(system, words).write();
}

Json archive_as_json(const Evidence& evidence, Vocabulary& words) {
  Json json = Json::object();
  for (const auto& [title, names] : evidence.archive) {
    Json& own = json[title] = Json::object();
    for (const AnsweredObligation& obligation : evidence.obligations) {
      if (contains(names, obligation.name))
        own[obligation.name] = premises_as_json(obligation.problem, words);
    }
  }
  return json;
}

Json premises_as_json(const Problem& problem, Vocabulary& words) {
  return mapped(problem, [&](const Premise& premise) {
    return Json{{"label", premise.label}, {"formula", words.text(premise.formula)}};
  });
}

}  // namespace railproof::evidence
