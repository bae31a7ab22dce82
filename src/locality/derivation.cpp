// Splitting a problem into schemas is deterministic, so doing it again with a record gives the very
// Skolem functions of the instances. Nothing here is trusted: `recheck` verifies each step.

#include "locality/derivation.h"

#include <map>

#include "locality/schema.h"
#include "logic/build.h"

namespace railproof {
namespace {

class Deriver {
 public:
  Deriver(const Problem& problem, const Problem& posed)
      : problem_(problem), posed_(posed), schemas_(schemas_of(posed, &record_)) {}

  std::vector<ProofStep> run(const std::vector<Instance>& instances) {
    const auto instance_steps = mapped(instances, [&](const Instance& instance) {
      return ProofStep{ProofStep::Rule::Instance,
                       instance.formula,
                       instance.variables,
                       instance.terms,
                       {clause_behind(instance)}};
    });
    return concatenated(std::move(steps_), instance_steps);
  }

 private:
  std::size_t add(ProofStep step) {
    steps_.push_back(std::move(step));
    return problem_.size() + steps_.size() - 1;
  }

  std::size_t clause_behind(const Instance& instance) {
    const Term premise = problem_[instance.premise].formula;
    for (std::size_t i = 0; i < schemas_.size(); ++i) {
      const Schema& schema = schemas_[i];
      if (posed_[schema.premise].formula == premise && schema.variables == instance.variables &&
          schema.at(instance.terms).formula == instance.formula)
        return clause_of(i, instance.premise);
    }
    return instance.premise;
  }

  std::size_t clause_of(std::size_t schema, std::size_t premise) {
    const Term body = schemas_[schema].body;
    if (body == problem_[premise].formula) return premise;
    if (clauses_.contains(schema)) return clauses_.at(schema);
    std::vector<std::size_t> from{premise};
    for (const std::size_t step : record_.behind_schemas[schema]) {
      if (!taken_.contains(step)) taken_.emplace(step, add(record_.steps[step]));
      from.push_back(taken_.at(step));
    }
    return clauses_[schema] = add({ProofStep::Rule::Clause, body, {}, {}, std::move(from)});
  }

  const Problem& problem_;
  const Problem& posed_;
  SplittingRecord record_;
  std::vector<Schema> schemas_;
  std::vector<ProofStep> steps_;
  /// The numbers of the facts, by recorded step and by schema.
  std::map<std::size_t, std::size_t> taken_;
  std::map<std::size_t, std::size_t> clauses_;
};

}  // namespace

std::vector<ProofStep> derive(const Problem& problem, const Problem& posed,
                              const Decision& decision) {
  if (decision.method == Decision::Method::QuantifierEngine) return {};
  if (decision.method == Decision::Method::Reduction)
    return Deriver(problem, posed).run(decision.instances);
  std::vector<std::size_t> from{decision.instances.at(0).premise};
  add_once(from, problem.size() - 1);
  return {{ProofStep::Rule::Clause, truth(false), {}, {}, from},
          {ProofStep::Rule::Instance, truth(false), {}, {}, {problem.size()}}};
}

}  // namespace railproof
