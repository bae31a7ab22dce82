#pragma once

#include "engine/solver.h"

// The searches of locality/, run through a solver. Where a worker is lost, each gives the answer
// that claims least.

namespace railproof {

/// See locality/cores.h.
std::vector<std::size_t> needed_premises(Solver& solver, const Problem& problem,
                                         const Decision& decision, bool minimal);
std::vector<std::size_t> minimal_conflict(Solver& solver, const Problem& unsatisfiable);
/// See locality/model_search.h.
Structure simplify_model(Solver& solver, const Problem& problem, const Structure& model);
/// See locality/small_worlds.h.
std::optional<Structure> find_small_world(Solver& solver, const Problem& problem, std::size_t size);
/// See solver/propositional_query.h.
Answer decide_propositional(Solver& solver, const std::vector<Term>& formulas);
/// See solver/smtlib_parser.h.
std::vector<Term> parse_smtlib(Solver& solver, const SourcePtr& source);
/// A model with these sizes that meets as many of the ground `preferences` as it readily can,
/// earlier ones first.
std::optional<Structure> find_preferred_model(Solver& solver, const Problem& problem,
                                              const SortSizes& sizes,
                                              const std::vector<Term>& preferences);

}  // namespace railproof
