#include <fmt/core.h>

#include "locality/derivation.h"
#include "locality/schema.h"
#include "logic/build.h"
#include "logic/typing.h"
#include "report/evidence/parts.h"

namespace railproof::evidence {
namespace {

using Rule = ProofStep::Rule;

Json step_as_json(const ProofStep& step, std::size_t fact, Vocabulary& words) {
  Json pairs = Json::array();
  for (std::size_t i = 0; i < step.variables.size(); ++i) {
    const Term variable = step.variables[i];
    pairs.push_back(words.texts({variable, widened(step.terms[i], variable.sort())}));
  }
  const auto stating = [&](const char* rule, const char* key, const Json& value) {
    return Json{
        {"fact", fact}, {"rule", rule}, {"formula", words.text(step.formula)}, {key, value}};
  };
  switch (step.rule) {
    case Rule::Open: return stating("open", "substitution", pairs);
    case Rule::Skolem: return stating("skolem", "substitution", pairs);
    case Rule::Name: return stating("name", "term", words.text(step.terms.at(0)));
    case Rule::Clause: return stating("clause", "from", step.from);
    case Rule::Instance: break;
  }
  return {{"fact", fact}, {"rule", "instance"}, {"of", step.from.at(0)}, {"substitution", pairs}};
}

// An instance may be at a Skolem term whose own premise the proof does not need.
Json local_declarations(const std::vector<ProofStep>& steps, const std::vector<Symbol>& known,
                        Vocabulary& words) {
  std::vector<Term> terms;
  std::vector<Symbol> introduced;
  Json json{{"variables", Json::object()}, {"arbitrary", Json::object()}};
  for (const ProofStep& step : steps) {
    const std::vector<Term> own =
        concatenated(step.variables, step.terms, std::array{step.formula});
    for (const Term term : own) {
      for (const Term variable : term.free_variables())
        json["variables"][words.text(variable)] = words.text(variable.type());
    }
    append(terms, own);
    if (step.rule == Rule::Skolem || step.rule == Rule::Name)
      append(introduced, symbols_in(step.terms));
  }
  for (const Symbol symbol : symbols_in(terms)) {
    if (!is_skolem_function(symbol) || contains(known, symbol)) continue;
    words.keep_local(symbol);
    if (!contains(introduced, symbol))
      json["arbitrary"][words.name(symbol)] = words.signature(symbol);
  }
  return json;
}

std::string ground_query(const AnsweredObligation& obligation, const std::vector<ProofStep>& steps,
                         Vocabulary& words) {
  SmtLibScript& script = words.new_script();
  script.introduce(
      fmt::format("railproof evidence for {}\n{}\n", obligation.name, obligation.description));
  const Problem& problem = obligation.problem;
  std::vector<std::size_t> origins = indices_below(problem.size());
  TypingFacts typing;
  std::vector<Term> facts;
  for (const ProofStep& step : steps) {
    origins.push_back(step.from.empty() ? 0 : origins.at(step.from[0]));
    if (step.rule != Rule::Instance) continue;
    script.comment(fmt::format("fact {}: {}", origins.size() - 1, problem[origins.back()].label));
    script.add(step.formula);
    append(facts, typing.needed_for(step.formula));
  }
  if (!facts.empty()) script.section("What the types say.");
  for (const Term fact : facts) script.add(fact);
  return script.text("unsat");
}

}  // namespace

WrittenProof write_proof(const AnsweredObligation& obligation, Vocabulary& words) {
  const Problem& problem = obligation.problem;
  const Reply& reply = obligation.reply;
  const std::vector<ProofStep> steps =
      derive(problem, reply.posed.empty() ? problem : reply.posed, reply);
  Json json{{"obligation", obligation.name},
            {"claim", obligation.description},
            {"premises", premises_as_json(problem, words)}};
  json.update(local_declarations(steps, symbols_in(formulas_of(problem)), words));
  json["steps"] = mapped(indices_below(steps.size()), [&](std::size_t i) {
    return step_as_json(steps[i], problem.size() + i, words);
  });
  return {std::move(json), steps.empty() ? "" : ground_query(obligation, steps, words)};
}

}  // namespace railproof::evidence
