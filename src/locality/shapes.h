#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "locality/schema.h"

// The shapes of clauses for which a locality result is known. Each "why not" function gives
// nothing if the schema has the shape.

namespace railproof {

/// Theorem 5: `function` occurs only at the schema's variables, so the schema bounds each of its
/// values apart from all others.
bool is_pointwise(const Schema& schema, Symbol function);

/// "x <= y -> f(x) <= f(y)", or its mirror, on a range with fixed ends.
bool is_monotonicity(const Schema& schema, Symbol function);

/// The array property fragment of Bradley, Manna and Sipma: integer variables are only used as
/// indices, and compared with each other or with fixed terms.
std::optional<std::string> why_not_index_clause(const Schema& schema);

/// Theorem 8: the schema stays true when pointers are cut to null.
std::optional<std::string> why_not_pointer_clause(const Schema& schema,
                                                  const std::unordered_map<Sort, Term>& nulls);

/// An application in `schema` by which the functions of all `schemas` lead from a sort back to it.
std::optional<Term> sort_cycle_in(const Schema& schema, const std::vector<Schema>& schemas);

}  // namespace railproof
