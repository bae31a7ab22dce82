#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "locality/problem.h"
#include "logic/traverse.h"

namespace railproof {

/// A formula without quantifiers that holds for all values of its variables.
struct Schema {
  std::size_t premise;
  std::vector<Term> variables;
  Term body;
  /// Where the body has Skolem functions: what it stands for, over the same variables. No instance
  /// is needed where that holds already.
  std::optional<Term> meaning;

  bool is_ground() const { return variables.empty(); }
  bool ranges_over_numbers() const;
  /// The applications in its body that have variables.
  std::vector<Term> open_applications() const;
  /// The body at these terms. It says nothing of a null put for a variable that excludes null.
  Instance at(const std::vector<Term>& terms) const;
};

struct SplittingRecord;

/// Skolemises and splits a problem into schemas that have a model exactly if it has one. It notes
/// its steps in `record`, if there is one.
std::vector<Schema> schemas_of(const Problem& problem, SplittingRecord* record = nullptr);
/// Whether `schemas_of` made it up.
bool is_skolem_function(Symbol symbol);

}  // namespace railproof
