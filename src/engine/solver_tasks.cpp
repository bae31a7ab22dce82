#include "engine/solver_tasks.h"

#include "engine/task.h"
#include "locality/cores.h"
#include "locality/model_search.h"
#include "locality/small_worlds.h"
#include "logic/build.h"
#include "solver/propositional_query.h"
#include "solver/smtlib_parser.h"

namespace railproof {
namespace {

std::optional<Structure> preferred_model(Context& context, const Problem& problem,
                                         const Structure& universe, std::vector<Term> preferences) {
  const Reduction::Limits limits{budgets::simulation_query.query, budgets::simulation_query.rounds,
                                 0, false};
  Reduction reduction(context, problem, universe.sizes);
  Reduction::Outcome outcome = reduction.run(limits, preferences);
  while (outcome == Reduction::Outcome::Unsat && !reduction.solver().core().empty()) {
    std::erase(preferences, Term(reduction.solver().core().back()));
    outcome = reduction.run(limits, preferences);
  }
  if (outcome != Reduction::Outcome::Unextended) return std::nullopt;
  if (is_model(reduction.model(), formulas_of(problem))) return reduction.model();
  return find_closed_form_model(Reduction(reduction, {{"preferences", conjunction(preferences)}}),
                                limits.budget);
}

std::optional<std::vector<Term>> assertions_in(Context& context, const std::string& script) {
  try {
    return parse_smtlib(context, make_source("", script));
  } catch (const std::runtime_error&) {
    return std::nullopt;
  }
}

const Task parse_task("parse SMT-LIB", assertions_in);
const Task<std::vector<std::size_t>, const Problem&, const Decision&, bool> core_task(
    "unsat core", needed_premises);
const Task<std::vector<std::size_t>, const Problem&> conflict_task("minimal conflict",
                                                                   minimal_conflict);
const Task<Structure, const Problem&, Structure> simplify_task("simplify model", simplify_model);
const Task<std::optional<Structure>, const Problem&, std::size_t> small_world_task(
    "small world", find_small_world);
const Task<Answer, const std::vector<Term>&> propositional_task("propositional",
                                                                decide_propositional);
const Task preferred_model_task("preferred model", preferred_model);

}  // namespace

std::vector<std::size_t> needed_premises(Solver& solver, const Problem& problem,
                                         const Decision& decision, bool minimal) {
  if (decision.method == Decision::Method::Syntax)
    return mapped(decision.instances, &Instance::premise);
  return core_task(solver, problem, decision, minimal).value_or(indices_below(problem.size()));
}

std::vector<std::size_t> minimal_conflict(Solver& solver, const Problem& unsatisfiable) {
  return conflict_task(solver, unsatisfiable).value_or(indices_below(unsatisfiable.size()));
}

Structure simplify_model(Solver& solver, const Problem& problem, const Structure& model) {
  return simplify_task(solver, problem, model).value_or(model);
}

std::optional<Structure> find_small_world(Solver& solver, const Problem& problem,
                                          std::size_t size) {
  return small_world_task(solver, problem, size).value_or(std::nullopt);
}

Answer decide_propositional(Solver& solver, const std::vector<Term>& formulas) {
  return propositional_task(solver.with_fresh_time(), formulas).value_or(Answer::Unknown);
}

std::vector<Term> parse_smtlib(Solver& solver, const SourcePtr& source) {
  if (auto assertions = parse_task(solver, source->text).value_or(std::nullopt)) return *assertions;
  Context context;  // An error does not cross the wire, so it is met again here.
  return parse_smtlib(context, source);
}

std::optional<Structure> find_preferred_model(Solver& solver, const Problem& problem,
                                              const SortSizes& sizes,
                                              const std::vector<Term>& preferences) {
  return preferred_model_task(solver, problem, {sizes}, preferences).value_or(std::nullopt);
}

}  // namespace railproof
